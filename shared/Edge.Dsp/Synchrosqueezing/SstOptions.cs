namespace Edge.Dsp.Synchrosqueezing;

/// <summary>What one transform is to look for. Bins are 1/256 Hz.</summary>
internal sealed class SstOptions
{
    /// <summary>The lowest bin that the ridge may take, from 16 to 252.</summary>
    public int LowBin = 16;

    /// <summary>The highest, up to 256. The cost follows the range.</summary>
    public int HighBin = 256;

    /// <summary>The rate of the counted breaths, which guides the ridge in the fine mode; 0 for the plain ridge.</summary>
    public int CountedCentiBpm;

    /// <summary>For each column, the bin above which all is masked; or null.</summary>
    public byte[] CeilingBins;

    /// <summary>Takes every fifth column only, for under half the cost, and measures the power on and off the ridge.</summary>
    public bool Coarse;

    /// <summary>The series comes from <see cref="FlowDecimator"/>, whose droop is to be undone.</summary>
    public bool Decimated;
}
