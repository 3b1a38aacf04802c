using Edge.Recordings.Messages;

namespace Edge.Recordings;

/// <summary>The parameters of <see cref="Recording.Open"/> that messages point to.</summary>
internal static class RecordingHints
{
    public static readonly Hint Rate = new("rateHz");
}
