namespace Edge.Protocol;

/// <summary>
/// Samples as text that needs no escaping in JSON. Each is its step from the one before (the first from 0), folded to
/// 0, −1, 1, −2 … → 0, 1, 2, 3 …, and written in groups of five bits, lowest first. Its last group is a character
/// from '0' to 'O', and each earlier one from ']' to '|'. A sample takes one to four characters.
/// </summary>
internal static class WaveCoding
{
    public const int LastGroup = '0';
    public const int EarlierGroup = ']';

    /// <summary>The most characters that a sample takes.</summary>
    public const int LongestSample = 4;

    /// <summary>
    /// Adds samples from <paramref name="from"/> up to <paramref name="to"/>, after one of <paramref name="previous"/>, but begins none once
    /// the samples and their characters together number <paramref name="most"/>. Returns the next sample's index.
    /// </summary>
    public static int Encode(short[] samples, int previous, int from, int to, JsonLine line, int most)
    {
        byte[] text = line.Bytes;
        int at = line.Length;
        int full = from + at + most;
        for (; from < to && from + at < full; from++)
        {
            int sample = samples[from];
            int folded = sample >= previous ? (sample - previous) * 2 : ((previous - sample) * 2) - 1;
            previous = sample;
            for (; folded > 31; folded >>= 5)
            {
                text[at++] = (byte)(EarlierGroup + (folded & 31));
            }

            text[at++] = (byte)(LastGroup + folded);
        }

        line.Length = at;
        return from;
    }
}
