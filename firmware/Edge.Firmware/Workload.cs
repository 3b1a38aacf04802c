using Edge.Dsp;

namespace Edge.Firmware;

/// <summary>
/// Sees to it that a window's analysis ends before the next window does. If it did not, the loop would have to stop
/// sampling to finish it, so on a board that falls behind the waves give way first.
/// </summary>
internal sealed class Workload
{
    /// <summary>The budgets that the steps of the most expensive window take on a slow board, in cost units.</summary>
    public const int LongestWindowCost = 14_500_000;

    /// <summary>What it costs to send a second of waves.</summary>
    public const int WavesCost = 35_000;

    private const int SecondsToJudge = 10;
    private const int SecondsAllowed = Sampling.WindowSeconds - 10;

    /// <summary>The budgets given to the analysis under way. The scheduler adds to it.</summary>
    public int Spent;

    /// <summary>While set, waves are dropped to leave time for the analysis.</summary>
    public bool Shedding;

    private int _seconds;

    /// <summary>Waves are kept for as long as the most expensive window could still be finished without them.</summary>
    public void EndSecond(bool analysing)
    {
        if (!analysing)
        {
            Spent = 0;
            _seconds = 0;
            Shedding = false;
            return;
        }

        _seconds++;
        if (_seconds >= SecondsToJudge && !Shedding)
        {
            Shedding = LongestWindowCost - Spent > (SecondsAllowed - _seconds) * ((Spent / _seconds) + WavesCost);
        }
    }
}
