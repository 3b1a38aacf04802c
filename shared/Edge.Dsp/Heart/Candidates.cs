using System;

namespace Edge.Dsp.Heart;

/// <summary>
/// The complexes that wait for a verdict, oldest first, after the last one that was taken for a beat. Each is a row
/// of shorts, as an object would take six times the memory, and is named by the index at which it starts. Sizes are
/// in steps of 1/16 octave of amplitude, so that a difference is a ratio and does not depend on the ECG's scale.
/// </summary>
internal sealed class Candidates
{
    /// <summary>Column: the main peak's time in ms, modulo 2^16.</summary>
    public const int Time = 0;

    /// <summary>Column: the complex's size. A narrow one of 1 mV has about 175.</summary>
    public const int Size = 1;

    /// <summary>Column: the size of the background around it.</summary>
    public const int Background = 2;

    /// <summary>Column: its slow content against its fast. About 0 for a narrow QRS, 15 for a wide one, over 20 for a T wave.</summary>
    public const int Bluntness = 3;

    /// <summary>Column: its correlation with the usual beat, up to <see cref="Identical"/>.</summary>
    public const int Likeness = 4;

    /// <summary>Column: the score of the best run of beats that starts with it.</summary>
    public const int Score = 5;

    /// <summary>Column: a sum of the flags below.</summary>
    public const int Flags = 6;

    /// <summary>Columns, in µV: as in <see cref="Beat"/>.</summary>
    public const int Peak = 7, Trough = 8, Rms = 9, Baseline = 10;

    /// <summary>Columns: the slopes of <see cref="FormLength"/> stretches of 16 ms, as a vector of length <see cref="Identical"/>.</summary>
    public const int Form = 11;

    public const int FormLength = 8;
    public const int RowLength = Form + FormLength;

    /// <summary>A correlation of 1.</summary>
    public const int Identical = 1024;

    /// <summary>Flag: the signal was unreadable since the candidate before.</summary>
    public const int AfterGap = 1;

    /// <summary>Flag: its peak is cut off.</summary>
    public const int Clipped = 2;

    /// <summary>Flag: it is a step, which a QRS is not.</summary>
    public const int Step = 4;

    /// <summary>Flag, once classified: it has the usual form.</summary>
    public const int UsualForm = 8;

    /// <summary>Flag, once classified: it has the usual form and is not premature.</summary>
    public const int Normal = 16;

    /// <summary>Flag: an artefact since the candidate before may have hidden a beat.</summary>
    public const int AfterArtefact = 32;

    /// <summary>Flag: an artefact lies on it, and may have moved its time.</summary>
    public const int Blurred = 64;

    /// <summary>Flag: a pacing pulse came just before it.</summary>
    public const int Paced = 128;

    /// <summary>Flag: it looks like an artefact, and is a beat only if the rhythm needs one there.</summary>
    public const int Suspect = 256;

    /// <summary>Flag: it is about as brief as a pulse that could not be cut out.</summary>
    public const int Sharp = 512;

    /// <summary>The row of the last beat.</summary>
    public const int Last = 0;

    /// <summary>The row of the oldest candidate.</summary>
    public const int Oldest = RowLength;

    public const int Second = Oldest + RowLength;

    /// <summary>The value of <see cref="End"/> when six candidates wait.</summary>
    public const int Full = Oldest + (6 * RowLength);

    public readonly short[] Rows = new short[Full];

    /// <summary>The first free row, where the next candidate is written.</summary>
    public int End;

    /// <summary>The size of an energy: 8 × its base-2 logarithm, within 1 from 16 µV² up. It costs half of an exact logarithm.</summary>
    public static int SizeOf(long energy)
    {
        int size = 24;
        for (; energy >= 1024; energy >>= 6)
        {
            size += 48;
        }

        for (; energy >= 32; energy >>= 1)
        {
            size += 8;
        }

        return size + (((int)energy + 1) >> 1);
    }

    /// <summary>An energy at and below which <see cref="SizeOf"/> is under this size, which is at least 9.</summary>
    public static long EnergyUnder(int size) => ((8L + ((size - 1) & 7)) << ((size - 1) >> 3)) >> 3;

    public void Reset()
    {
        Array.Clear(Rows, 0, Full);
        End = Oldest;
    }

    public int AgeOfOldestMs(long nowMs) => (short)(nowMs - Rows[Oldest + Time]);

    /// <summary>Takes the oldest candidate off the queue, and keeps it as the last beat if it was one.</summary>
    public void Remove(bool wasBeat)
    {
        int to = wasBeat ? Last : Oldest;
        End -= RowLength;
        Array.Copy(Rows, to + RowLength, Rows, to, End - to);
    }
}
