using Edge.Recordings;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Input;

/// <summary>Decides which channels of a recording are the breathing signal and the ECG, and asks where it cannot.</summary>
internal sealed class ChannelChoice
{
    // Below these a breath at 60 a minute, or a QRS complex, is lost. The ECG's allows for a slow 100 Hz clock.
    private const double LowestBreathingHz = 4;
    private const double LowestEcgHz = 95;
    private const int MostListed = 24;

    private readonly Recording _recording;
    private readonly InputOptions _options;

    public ChannelChoice(Recording recording, InputOptions options)
    {
        _recording = recording;
        _options = options;
        var namedFlow = Named(options.Flow, AnalysisHints.Flow, LowestBreathingHz);
        var namedEcg = Named(options.Ecg, AnalysisHints.Ecg, LowestEcgHz);
        Flow = options.Flow is null ? FindBreathing([.. recording.Channels.Where(channel => channel != namedEcg)]) : namedFlow;
        Ecg = options.Ecg is null ? FindEcg([.. recording.Channels.Where(channel => channel != Flow)]) : namedEcg;
        if (Flow is null && Ecg is null)
        {
            throw Failure(Message.Join([$"no flow or ECG to analyse among {List(recording.Channels)}. Name a channel with {AnalysisHints.Flow} or {AnalysisHints.Ecg}.", .. Warnings]));
        }
    }

    public Channel? Flow { get; }

    public Channel? Ecg { get; }

    public List<Message> Warnings { get; } = [];

    private static string List(IReadOnlyCollection<Channel> channels) =>
        string.Join(", ", channels.Take(MostListed).Select(channel => $"{channel.Index + 1} '{channel}'")) + (channels.Count > MostListed ? $" and {channels.Count - MostListed} more" : "");

    private UserException Failure(Message cause) => new($"{_recording.Path}: {cause}");

    private Channel? Named(string? name, Hint option, double lowestHz)
    {
        if (name is null || name.Equals(InputOptions.None, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var words = Phrase.Words(name);
        Func<Channel, bool>[] everLooserMatches =
        [
            channel => channel.Name == name,
            channel => channel.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase),
            channel => $"{channel.Index + 1}" == name,
            channel => Edge.Recordings.Text.ColumnName.Parse(name) is var heading && channel.Name == heading.Name && channel.Unit == Units.Canonical(heading.Unit),
            channel => words.Length > 0 && !name.All(char.IsAsciiDigit) && words.All(Phrase.Words(channel.Name).Contains),
        ];
        return everLooserMatches.Select(matches => _recording.Channels.Where(matches).ToArray()).FirstOrDefault(found => found.Length > 0) switch
        {
            null => throw Failure($"{option} '{name}' is not among its channels: {List(_recording.Channels)}."),
            [var channel] when channel.RateHz < lowestHz => throw Failure(TooSlow(channel, lowestHz)),
            [var channel] => channel,
            var several => throw Failure($"{option} '{name}' could be {List(several)}. Give its number or its full name."),
        };
    }

    private static Message TooSlow(Channel channel, double lowestHz) =>
        $"'{channel}' is sampled at {channel.RateHz:G4} Hz, too slowly to analyse: it needs {(lowestHz == LowestEcgHz ? 100 : lowestHz)} Hz.";

    private Channel[] FastEnough(IEnumerable<Channel> candidates, double lowestHz)
    {
        var fast = candidates.ToLookup(channel => channel.RateHz >= lowestHz);
        Warnings.AddRange(fast[false].Take(fast[true].Any() ? 0 : 1).Select(channel => TooSlow(channel, lowestHz)));
        return [.. fast[true]];
    }

    private Channel? FindBreathing(Channel[] channels)
    {
        var flows = FastEnough(channels.Where(channel => ChannelNames.IsNamedFlow(channel) || (ChannelNames.HasFlowUnit(channel) && !ChannelNames.IsOtherFlow(channel))), LowestBreathingHz);

        // A channel that has only the unit of flow does not rival one that has both the name and the unit.
        if (flows.Where(ChannelNames.IsNamedFlow).ToArray() is [var named] && ChannelNames.HasFlowUnit(named))
        {
            return named;
        }

        if (flows.Length > 1)
        {
            throw Failure($"the airway flow could be {List(flows)}. Choose one with {AnalysisHints.Flow.Taking("NAME")}.");
        }

        if (flows is [var only])
        {
            Warnings.AddRange(ChannelNames.IsNamedFlow(only) ? [] : [$"'{only}' is taken as airway flow because of its unit; {AnalysisHints.Flow.SetTo(InputOptions.None)} turns it off."]);
            return only;
        }

        var belts = FastEnough(channels.Where(ChannelNames.IsChestMovement), LowestBreathingHz);
        Warnings.AddRange(belts.Length > 1 ? [$"Breathing is taken from '{belts[0].Name}', the first of {List(belts)}; {AnalysisHints.Flow} chooses another."] : []);
        return belts.FirstOrDefault();
    }

    private Channel? FindEcg(Channel[] channels)
    {
        var leads = FastEnough(channels.Where(channel => ChannelNames.IsEcg(channel, channels)), LowestEcgHz);
        if (_options.FirstEcgLead)
        {
            return leads.FirstOrDefault() ?? channels.FirstOrDefault(channel => channel.RateHz >= LowestEcgHz);
        }

        var lead = leads.FirstOrDefault(ChannelNames.IsLeadTwo) ?? leads.FirstOrDefault();
        Warnings.AddRange(leads.Length > 1 ? [$"Of {leads.Length} ECG leads, '{lead!.Name}' is used; {AnalysisHints.Ecg} chooses another."] : []);
        return lead;
    }
}
