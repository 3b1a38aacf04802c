namespace Edge.Analysis.Indices;

internal static class PlainReason
{
    /// <summary>A record's reason in words for the bedside, where saturation means oxygen, rhythm means the heart, and asystole is a diagnosis.</summary>
    public static string? Of(string? reason) => reason switch
    {
        "saturation" => "sensor over range",
        "asystole" => "no beats found",
        "no clear rhythm" => "no clear breathing rate",
        "near Nyquist" => "too few beats a breath",
        _ => reason,
    };
}
