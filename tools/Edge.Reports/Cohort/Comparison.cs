using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Research.Statistics;

namespace Edge.Reports.Cohort;

/// <summary>One index in the two groups. The ROC curve takes as positive the group that lies higher.</summary>
internal sealed class Comparison
{
    private Comparison(IndexEntry index, double[] successes, double[] failures)
    {
        Index = index;
        Successes = successes;
        Failures = failures;
        Test = MannWhitney.Test(successes, failures);
        FailureSide = 2 * Test.U >= successes.Length * failures.Length ? FailureSide.Below : FailureSide.Above;
        Roc = FailureSide == FailureSide.Below ? new RocCurve(successes, failures) : new RocCurve(failures, successes);
        AucInterval = Roc.AucInterval();
    }

    public IndexEntry Index { get; }

    public double[] Successes { get; }

    public double[] Failures { get; }

    public MannWhitney Test { get; }

    public FailureSide FailureSide { get; }

    public RocCurve Roc { get; }

    public (double Low, double High) AucInterval { get; }

    public string AucText => $"{Roc.Auc:F2} ({AucInterval.Low:F2} to {AucInterval.High:F2})";

    /// <summary>Null where too few subjects of a group have the index.</summary>
    public static Comparison? Of(IndexEntry index, IReadOnlyList<Subject> subjects)
    {
        var (successes, failures) = (Values(failed: false), Values(failed: true));
        return Math.Min(successes.Length, failures.Length) < DiscriminantSearch.LeastGroup ? null : new Comparison(index, successes, failures);

        double[] Values(bool failed) => [.. subjects.Where(subject => subject.Failed == failed).Select(subject => subject.ValueOf(index)).OfType<double>()];
    }

    /// <summary>The share of the failures on the given side of a cut-off, and that of the successes on the other.</summary>
    public (double Failures, double Successes) Parted(double cutOff, FailureSide side)
    {
        return (Failures.Average(value => OnSide(value) ? 1 : 0), Successes.Average(value => OnSide(value) ? 0 : 1));

        bool OnSide(double value) => side == FailureSide.Below ? value < cutOff : value > cutOff;
    }
}
