namespace Edge.Disturbances.Tests.Bench;

/// <summary>The two ways that a signal takes to the pipeline.</summary>
public enum Route
{
    /// <summary>As <c>edge analyze</c> reads it.</summary>
    File,

    /// <summary>As <c>edge simulate</c> plays it: through the sensors, the analogue filter, a noisy converter and the firmware.</summary>
    Box,
}
