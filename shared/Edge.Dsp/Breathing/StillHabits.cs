using Edge.Dsp.FixedPoint;

namespace Edge.Dsp.Breathing;

/// <summary>The still runs that come back alike with the breaths. They belong to the breathing, whereas a sensor fails at random.</summary>
internal sealed class StillHabits
{
    private const int Kinds = (int)StillKind.Pause + 1;
    private const int LeastRepeats = 2;

    // A habit lapses after so many breaths without it. A set flow and its hold may come with few breaths only, between the patient's own.
    private const int LapseBreaths = 3;
    private const int SetFlowLapseBreaths = 8;

    // Until so many breaths have begun no habit is known, and a run that a ventilator could make is trusted.
    private const int LearningBreaths = 3;
    private const int LongestLearntBlocks = 25;

    // For each kind: the last run's level in counts and length in blocks, the runs in a row like it, and the breaths since.
    private readonly short[] _levels = new short[Kinds];
    private readonly short[] _blocks = new short[Kinds];
    private readonly byte[] _repeats = new byte[Kinds];
    private readonly byte[] _breathsSince = new byte[Kinds];
    private int _breaths;

    public void Reset()
    {
        _breaths = 0;
        System.Array.Clear(_repeats, 0, Kinds);
    }

    public void OnBreath()
    {
        _breaths += _breaths <= LearningBreaths ? 1 : 0;
        for (int kind = 0; kind < Kinds; kind++)
        {
            if (_repeats[kind] > 0)
            {
                _breathsSince[kind]++;
                if (_breathsSince[kind] > (kind is (int)StillKind.SetFlow or (int)StillKind.Hold ? SetFlowLapseBreaths : LapseBreaths))
                {
                    _repeats[kind] = 0;
                }
            }
        }
    }

    public bool Holds(StillKind kind, int level, int blocks) => _breaths <= LearningBreaths
        ? IsPause(kind) || (kind != StillKind.CutExpiration && blocks <= LongestLearntBlocks)
        : _repeats[(int)kind] >= LeastRepeats && IsLikeLast(kind, level, blocks);

    public void Learn(StillKind kind, int level, int blocks)
    {
        int index = (int)kind;
        bool again = _repeats[index] > 0 && IsLikeLast(kind, level, blocks);

        // One odd run does not undo a habit.
        if (again || _repeats[index] < LeastRepeats)
        {
            _repeats[index] = (byte)(again ? LeastRepeats : 1);
            _levels[index] = (short)level;
            _blocks[index] = (short)IntMath.Min(again ? IntMath.Max(blocks, _blocks[index] - 1) : blocks, short.MaxValue);
            _breathsSince[index] = 0;
        }
    }

    private static bool IsPause(StillKind kind) => kind is StillKind.Pause or StillKind.EndedPause;

    // Within 1 L/min and a sixteenth, and at most a quarter longer. A pause lasts as long as the patient likes.
    private bool IsLikeLast(StillKind kind, int level, int blocks)
    {
        int last = _blocks[(int)kind];
        return IntMath.Abs(level - _levels[(int)kind]) <= Sampling.FlowCountsPerLpm + (IntMath.Abs(level) >> 4) && (IsPause(kind) || blocks <= last + (last >> 2) + 1);
    }
}
