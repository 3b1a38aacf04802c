using System.Text.Json;
using System.Text.Json.Serialization;
using Edge.Dsp;
using Edge.Recordings;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Input;

/// <summary>One channel as it was understood. <paramref name="Use"/> is flow, unitlessFlow, chestMovement, ecg or null.</summary>
internal sealed record ChannelDescription(int Number, string Name, string Unit, double RateHz, long Samples, long Missing, double? Min, double? Max, string? Use);

/// <summary>What was understood of a recording, after reading every sample of it.</summary>
internal sealed partial record RecordingDescription(string File, string Format, DateTime? Start, double DurationS, IReadOnlyList<ChannelDescription> Channels, IReadOnlyList<string> Warnings)
{
    /// <summary>A choice of channels that analysis would ask about is a warning here, so that the user can see the list.</summary>
    public static RecordingDescription Of(string path, InputOptions options, OptionNaming naming)
    {
        using var recording = Recording.Load(path, options.RateHz, options.Cancellation);
        List<Message> warnings = [];
        ChannelChoice? choice = null;
        try
        {
            choice = new ChannelChoice(recording, options);
            warnings.AddRange(choice.Warnings);
        }
        catch (UserException question) when (options is { Flow: null, Ecg: null })
        {
            warnings.Add(AsWarning(question));
        }

        var channels = recording.Channels.Select(Describe).ToArray();
        string[] named = [.. recording.WarningMessages.Concat(warnings).Select(warning => warning.Text(naming))];
        return new RecordingDescription(recording.Path, recording.Format, recording.Start, Math.Round(recording.DurationSeconds, 6), channels, named);

        ChannelDescription Describe(Channel channel)
        {
            SignalSurvey? survey = null;
            try
            {
                survey = new SignalSurvey(recording, channel, BreathingChannel.BlockSeconds, options.Cancellation);
            }
            catch (RecordingException fault)
            {
                warnings.Add(AsWarning(fault));
            }

            var breathing = channel == choice?.Flow && survey is not null ? new BreathingChannel(channel, survey, options) : null;
            warnings.AddRange(breathing?.Warnings ?? []);
            var use = channel == choice?.Ecg ? "ecg" : UseOf(breathing);
            return new ChannelDescription(channel.Index + 1, channel.Name, channel.Unit, channel.RateHz, survey?.Samples ?? 0, survey?.Missing ?? 0, survey?.Lowest, survey?.Highest, use);
        }

        Message AsWarning(Exception failure) => Message.Of(failure).Replace($"{recording.Path}: ", "");
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json.Default.RecordingDescription);

    private static string? UseOf(BreathingChannel? breathing) => breathing?.Signal switch
    {
        null => null,
        BreathingSignal.ChestMovement => "chestMovement",
        BreathingSignal.UnitlessFlow => "unitlessFlow",
        _ => "flow",
    };

    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
    [JsonSerializable(typeof(RecordingDescription))]
    private sealed partial class Json : JsonSerializerContext;
}
