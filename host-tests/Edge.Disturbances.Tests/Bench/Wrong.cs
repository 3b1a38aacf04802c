namespace Edge.Disturbances.Tests.Bench;

/// <summary>When a number is wrong. One that is withheld never is, and one that is given where there is no truth always is.</summary>
internal static class Wrong
{
    public static bool Win(double? given, double? truth) => IsOff(given, truth, Math.Max(0.25 * truth ?? 0, 2));

    public static bool BreathingRate(double? given, double? truth) => IsOff(given, truth, 2);

    public static bool TidalVolume(double? given, double? truth) => IsOff(given, truth, 0.15 * truth ?? 0);

    public static bool HeartRate(double? given, double? truth) => IsOff(given, truth, 3);

    /// <summary>SDNN or RMSSD.</summary>
    public static bool Variability(double? given, double? truth) => IsOff(given, truth, 0.3 * truth ?? 0);

    private static bool IsOff(double? given, double? truth, double tolerance) => given is { } value && (truth is not { } right || Math.Abs(value - right) > tolerance);
}
