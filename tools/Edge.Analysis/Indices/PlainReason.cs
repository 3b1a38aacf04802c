namespace Edge.Analysis.Indices;

internal static class PlainReason
{
    /// <summary>
    /// A record's reason in words for the bedside, where saturation means oxygen, rhythm means the heart, asystole is a diagnosis,
    /// and nobody knows what a ridge is. <paramref name="part"/> is the signal that it speaks of, where that is known.
    /// </summary>
    public static string? Of(string? reason, WindowPart? part = null) => reason switch
    {
        "saturation" => "sensor over range",
        "asystole" => "no beats found",
        "no clear rhythm" => "no clear breathing rate",
        "near Nyquist" => "too few beats a breath",
        "leak" => "leak or bias flow",
        "too small or fast" => "breaths too small or fast",
        "frozen" => "frozen signal",
        "suction" => "possible suction",
        "two ridges" => "two possible breathing rates",
        "overdue" => part == WindowPart.Ecg ? "beats overdue" : "breaths overdue",
        "irregular" => "irregular beats",
        _ => reason,
    };
}
