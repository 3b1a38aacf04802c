namespace Edge.Dsp.HeartRhythm;

/// <summary>
/// Lays one feature of a window's beats on a 2 Hz grid, each beat shared between the samples on either side of it.
/// Below the INF that has the feature's spectrum, at a fifth of the cost of a spline. It also finds the time that the beats cover.
/// </summary>
/// <remarks>Times are in sixteenths of a slot. Features are within ±7, so samples are within ±14.</remarks>
internal sealed class FeatureGrid : Stage
{
    /// <summary>The feature that was last begun.</summary>
    public int Feature;

    /// <summary>The spaces between beats that follow each other within 4 s.</summary>
    public int Spaces;

    /// <summary>The sum of the feature's squares over the beats.</summary>
    public int Squares;

    private const int LongestSpace = 16 * BeatResampler.LongestSpaceMs / BeatFeatures.SlotMs;
    private const int SlotCost = 140;

    private readonly BeatFeatures _features;
    private readonly short[] _series;
    private int _slot;
    private int _lastTime;
    private int _covered;

    public FeatureGrid(BeatFeatures features, short[] series)
    {
        _features = features;
        _series = series;
    }

    /// <summary>The length of those spaces together.</summary>
    public int CoveredMs => _covered * BeatFeatures.SlotMs / 16;

    /// <summary>Starts on a feature. The first one also measures the cover, which holds for the others.</summary>
    public void Begin(int feature)
    {
        Feature = feature;
        _slot = 0;
        Squares = 0;
        _series[0] = 0;
        Busy = true;
        if (feature == 0)
        {
            _covered = 0;
            Spaces = 0;
            _lastTime = -2 * LongestSpace;
        }
    }

    public override void Step(int budget)
    {
        short[] series = _series;
        int[] ring = _features.Ring;
        int first = _features.FirstSlot;
        int to = Pause(_slot, BeatFeatures.WindowSlots, budget, SlotCost);

        // The next sample holds its part of the last beat, in sixteenths, until its own slot is read.
        int carried = series[_slot];
        for (int at = _slot; at < to; at++)
        {
            int slot = ring[(first + at) % BeatFeatures.Slots];
            int sample = carried + 8;
            carried = 0;
            if (slot != 0)
            {
                int value = BeatFeatures.FeatureOf(slot, Feature);
                int late = BeatFeatures.SixteenthsOf(slot);
                carried = value * late;
                sample += (value << 4) - carried;
                Squares += value * value;
                if (Feature == 0)
                {
                    Cover((at << 4) + late);
                }
            }

            series[at] = (short)(sample >> 4);
        }

        _slot = to;
        Busy = to < BeatFeatures.WindowSlots;
        series[to] = (short)(Busy ? carried : 0);
    }

    private void Cover(int time)
    {
        if (time - _lastTime <= LongestSpace)
        {
            Spaces++;
            _covered += time - _lastTime;
        }

        _lastTime = time;
    }
}
