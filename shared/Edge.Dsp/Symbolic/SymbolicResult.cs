namespace Edge.Dsp.Symbolic;

/// <summary>
/// Joint symbolic dynamics of RR and T_Tot (Caminal et al. 2010) over up to 30 minutes. A word is three
/// symbols read as a number from 0 to 7, the earliest in the highest bit. A number that cannot be given
/// is <see cref="Numbers.None"/>. With no words the counts are zero and the threshold tallies are none.
/// </summary>
public sealed class SymbolicResult
{
    /// <summary>The start of the span, from the first sample.</summary>
    public long StartMs;

    /// <summary>The end of the span.</summary>
    public long EndMs;

    /// <summary>True where the span is complete: after 30 minutes, or at the end of the input.</summary>
    public bool Final;

    /// <summary>How far the word counts can be trusted. Each series' own summary stands without the other series.</summary>
    public Quality Quality;

    /// <summary>Why the quality is not good.</summary>
    public Reason Reason;

    /// <summary>The sum of <see cref="Counts"/>.</summary>
    public int Words;

    /// <summary>How often each pair of words occurred, at 8 × cardiac word + respiratory word.</summary>
    public readonly short[] Counts = new short[64];

    /// <summary>The row sums: how often each cardiac word occurred.</summary>
    public readonly short[] CardiacCounts = new short[8];

    /// <summary>The column sums: how often each respiratory word occurred.</summary>
    public readonly short[] RespiratoryCounts = new short[8];

    /// <summary>How many pairs of words have a share above 1, 2, 3, 4 and 5%.</summary>
    public readonly int[] FrequentJoint = new int[5];

    /// <summary>How many cardiac words have a share above 5, 10, 15, 20 and 25%.</summary>
    public readonly int[] FrequentCardiac = new int[5];

    /// <summary>How many respiratory words have a share above 5, 10, 15, 20 and 25%.</summary>
    public readonly int[] FrequentRespiratory = new int[5];

    /// <summary>How many pairs of words have a share below 0.1, 0.2 and 0.3%.</summary>
    public readonly int[] ForbiddenJoint = new int[3];

    /// <summary>How many cardiac words have a share below 1, 2 and 3%.</summary>
    public readonly int[] ForbiddenCardiac = new int[3];

    /// <summary>How many respiratory words have a share below 1, 2 and 3%.</summary>
    public readonly int[] ForbiddenRespiratory = new int[3];

    /// <summary>The normal RR intervals. Their spread is that of the windows that have a variability.</summary>
    public readonly IntervalSummary Rr = new();

    /// <summary>The series of breath durations.</summary>
    public readonly IntervalSummary TTot = new();

    /// <summary>The paper's cross-correlation at lag 0, Σxy / √(Σx² Σy²). The means stay in, so it is always near 1.</summary>
    public int CrossCorrelationMicro;

    /// <summary>The same with the means removed: Pearson's coefficient, from −1 to 1.</summary>
    public int PearsonMilli;

    /// <summary>The RR series' power in 0.04–0.15 Hz over that in 0.15–0.4 Hz. Final results only.</summary>
    public int LfHfMilli;

    /// <summary>100 × HF / (LF + HF). Final results only.</summary>
    public int HfCentiNu;

    /// <summary>Why RR has a mean but no spread or band powers: the reason of the last window that had no variability.</summary>
    public Reason VariabilityReason;
}
