namespace Edge.Simulator.Patient;

/// <summary>
/// Airway flow A(t) · s(2πφ(t)), as in the WIN paper's model, so that the true rate and amplitude are known at every
/// moment; with faults laid over it. The defaults are perfectly regular breathing.
/// </summary>
internal sealed record SyntheticBreathing
{
    public const double FaultSeconds = 3;

    private const double CoughSeconds = 0.6;
    private const double CoughLpm = 160;
    private const double OpenCircuitLpm = 200;

    // Two slow swings each, with periods that share no multiple within a window.
    private static readonly double[] RatePeriodsS = [47, 83];
    private static readonly double[] AmplitudePeriodsS = [37, 61];

    // Swings of a few breaths each, in breaths.
    private static readonly double[] UnevenRateBreaths = [3.1, 7.3];
    private static readonly double[] UnevenAmplitudeBreaths = [2.3, 5.9];

    public double RateBpm { get; init; } = 16;

    /// <summary>The mean amplitude of the fundamental, which SSTAM estimates.</summary>
    public double AmplitudeLpm { get; init; } = 24;

    /// <summary>The furthest that the rate swings, as a share of it.</summary>
    public double RateSwing { get; init; }

    public double AmplitudeSwing { get; init; }

    /// <summary>The furthest that rate and amplitude each swing within a few breaths, as a share. The SST cannot follow this.</summary>
    public double Unevenness { get; init; }

    /// <summary>The second harmonic over the fundamental. It makes inspiration shorter and stronger than expiration.</summary>
    public double SecondHarmonic { get; init; } = 0.25;

    /// <summary>When coughs start.</summary>
    public IReadOnlyList<double> CoughsS { get; init; } = [];

    /// <summary>When the sensor reads exactly zero for <see cref="FaultSeconds"/>, as in a recalibration.</summary>
    public IReadOnlyList<double> ZeroGapsS { get; init; } = [];

    /// <summary>When the ventilator blows into the open for <see cref="FaultSeconds"/>.</summary>
    public IReadOnlyList<double> DisconnectionsS { get; init; } = [];

    /// <summary>The faults come again after this time.</summary>
    public double FaultPeriodS { get; init; } = double.PositiveInfinity;

    /// <summary>The starts of faults that follow each other without a break.</summary>
    public static double[] Unbroken(double fromS, double toS) => [.. Enumerable.Range(0, (int)((toS - fromS) / FaultSeconds)).Select(fault => fromS + (fault * FaultSeconds))];

    public double TrueRateBpm(double timeS) => RateBpm * (1 + (RateSwing * Swing(RatePeriodsS, timeS)) + Uneven(UnevenRateBreaths, timeS));

    public double TrueAmplitudeLpm(double timeS) => AmplitudeLpm * (1 + (AmplitudeSwing * Swing(AmplitudePeriodsS, timeS)) + Uneven(UnevenAmplitudeBreaths, timeS));

    /// <summary>From about −1, lungs empty, to 1.</summary>
    public double LungVolume(double timeS) => -Math.Cos(Phase(timeS));

    public double FlowLpm(double timeS)
    {
        if (Within(ZeroGapsS, FaultSeconds, timeS) is not null)
        {
            return 0;
        }

        if (Within(DisconnectionsS, FaultSeconds, timeS) is not null)
        {
            return OpenCircuitLpm;
        }

        var sine = Math.Sin(Phase(timeS));
        var flow = TrueAmplitudeLpm(timeS) * (sine - (SecondHarmonic * (1 - (2 * sine * sine))));
        return Within(CoughsS, CoughSeconds, timeS) is { } part ? double.Lerp(flow, -CoughLpm, Math.Sin(Math.PI * Math.Sqrt(part))) : flow;
    }

    private static double Swing(double[] periodsS, double timeS) =>
        (Math.Sin(Math.Tau * timeS / periodsS[0]) + Math.Sin(Math.Tau * timeS / periodsS[1])) / 2;

    private static double SwingIntegral(double[] periods, double time) =>
        ((periods[0] * (1 - Math.Cos(Math.Tau * time / periods[0]))) + (periods[1] * (1 - Math.Cos(Math.Tau * time / periods[1])))) / (2 * Math.Tau);

    private double Uneven(double[] periodsInBreaths, double timeS) => Unevenness == 0 ? 0 : Unevenness * Swing(periodsInBreaths, timeS * RateBpm / 60);

    // The integral of the true rate, in radians.
    private double Phase(double timeS)
    {
        var breaths = RateBpm / 60 * (timeS + (RateSwing * SwingIntegral(RatePeriodsS, timeS)));
        return Math.Tau * (Unevenness == 0 ? breaths : breaths + (Unevenness * SwingIntegral(UnevenRateBreaths, timeS * RateBpm / 60)));
    }

    /// <summary>How far through one of these faults the time is, from 0 to 1, or null outside them.</summary>
    private double? Within(IReadOnlyList<double> startsS, double lengthS, double timeS)
    {
        for (var i = 0; i < startsS.Count; i++)
        {
            if (((timeS % FaultPeriodS) - startsS[i]) / lengthS is >= 0 and < 1 and var part)
            {
                return part;
            }
        }

        return null;
    }
}
