using Edge.Analysis.Records;
using Edge.Dsp;

namespace Edge.Analysis.Logs;

/// <summary>What a log holds of one trial. A trial begins with each boot and each press of the button.</summary>
internal sealed class LogTrial(int number, TrialKey key)
{
    /// <summary>Its place in the log, from 1.</summary>
    public int Number => number;

    public TrialKey Key => key;

    /// <summary>The last from this trial, or else the nearest from its boot.</summary>
    public HelloRecord? Hello { get; set; }

    /// <summary>When its time 0 was, by the recording computer's clock and to about a second; null if unknown.</summary>
    public DateTimeOffset? Started { get; private set; }

    /// <summary>The box's own window records.</summary>
    public int Windows { get; private set; }

    /// <summary>The latest time that a record speaks of.</summary>
    public double EndSeconds { get; private set; }

    /// <summary>The first frame that was recorded; over 0 where the monitor joined late.</summary>
    public long FirstFrame { get; private set; }

    /// <summary>The frame after the last that was recorded.</summary>
    public long EndFrame { get; private set; }

    /// <summary>Frames recorded. A broker's log has none.</summary>
    public long Frames { get; private set; }

    public long LostFrames => EndFrame - FirstFrame - Frames;

    /// <summary>True where the waveforms give the box's own records again, bit for bit.</summary>
    public bool IsWhole => Frames > 0 && Frames == EndFrame && Hello is not null;

    /// <summary>Time into a trial, as 12:05 or 1:12:05.</summary>
    public static string Clock(double seconds) =>
        (long)seconds is var whole && whole < 3600 ? $"{whole / 60}:{whole % 60:00}" : $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";

    public void Add(Record record, DateTimeOffset? received)
    {
        switch (record)
        {
            case HelloRecord hello:
                Hello = hello;
                break;
            case WindowRecord window:
                Windows++;
                EndSeconds = Math.Max(EndSeconds, window.EndS);
                break;
            case StatusRecord status:
                Reach(status.TimeS, received);
                break;
            case WaveRecord wave when wave.Frame >= EndFrame:
                FirstFrame = Frames == 0 ? wave.Frame : FirstFrame;
                Frames += wave.Flow.Length;
                EndFrame = wave.Frame + wave.Flow.Length;
                Reach((double)EndFrame / Sampling.FlowHz, received);
                break;
        }
    }

    public override string ToString() => $"{Number} ({Clock(EndSeconds)} long{(Started is { } start ? $", from {start:HH:mm}" : "")})";

    private void Reach(double seconds, DateTimeOffset? received)
    {
        EndSeconds = Math.Max(EndSeconds, seconds);
        if (Started is null && received is { } now && seconds >= 0 && seconds < (now - DateTimeOffset.UnixEpoch).TotalSeconds)
        {
            Started = now.AddSeconds(-seconds);
        }
    }
}
