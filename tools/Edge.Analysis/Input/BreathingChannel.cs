using System.Text.RegularExpressions;
using Edge.Dsp;
using Edge.Recordings;
using Edge.Recordings.Messages;

namespace Edge.Analysis.Input;

/// <summary>What a breathing channel measures and on what scale, and where its samples belie its stated unit, zero or direction.</summary>
internal sealed partial class BreathingChannel
{
    /// <summary>A survey's block that holds a few breaths.</summary>
    public const double BlockSeconds = 20;

    // From trough to peak. Eleven ventilated adults have 50 to 155 L/min, and a wrong unit is out by 16 times or more.
    private const double LeastSwingLpm = 15;
    private const double MostSwingLpm = 400;

    // Their flow averages within 2 L/min of zero.
    private const double MostOffsetLpm = 3;

    private readonly Channel _channel;
    private readonly SignalSurvey _survey;
    private readonly InputOptions _options;
    private readonly List<Message> _warnings = [];

    public BreathingChannel(Channel channel, SignalSurvey survey, InputOptions options)
    {
        (_channel, _survey, _options) = (channel, survey, options);
        var given = options.FlowUnit is { } unit ? Units.LitresPerMinute(unit) : null;

        // In a batch, a given unit must not turn a belt that was found by itself into flow.
        var (signal, scale) = ChannelNames.IsChestMovement(channel) && (given is null || options.Flow is null) ? AsChestMovement()
            : (given ?? Units.LitresPerMinute(channel.Unit)) is { } litresPerMinute ? AsFlow(litresPerMinute)
            : AsUnitlessFlow();
        (Signal, Scale) = (signal, options.ReverseFlow ? scale with { Gain = -scale.Gain } : scale);
        if (Signal != BreathingSignal.ChestMovement)
        {
            _warnings.AddRange(FlowDirection.Judge(survey.Blocks, channel.RateHz, Scale.Gain, $"'{channel.Name}'", options.ReverseFlow));
        }
    }

    public BreathingSignal Signal { get; }

    public SignalScale Scale { get; }

    public IReadOnlyList<Message> Warnings => _warnings;

    /// <summary>Half a window has enough blocks to call one typical.</summary>
    private bool CanBeChecked => _survey.Swing > 0 && _survey.Samples - _survey.Missing >= Sampling.WindowSeconds * _channel.RateHz / 2;

    [GeneratedRegex(@"^(cm ?h[2₂][o0]|mm ?hg|[hk]?pa|mbar|m?l)$", RegexOptions.IgnoreCase)]
    private static partial Regex PressureOrVolumeUnit();

    private (BreathingSignal, SignalScale) AsChestMovement()
    {
        _warnings.Add($"'{_channel.Name}' is taken as chest movement, which gives timing but no volumes and no WIN. If it is airway flow, give both {AnalysisHints.Flow} and {AnalysisHints.FlowUnit}.");
        return (BreathingSignal.ChestMovement, SignalScale.ForChestMovement(_survey));
    }

    private (BreathingSignal, SignalScale) AsUnitlessFlow()
    {
        _warnings.Add(PressureOrVolumeUnit().IsMatch(_channel.Unit)
            ? (Message)$"'{_channel}' has the unit of a pressure or a volume. It is read as if it were flow, with no WIN and no volumes; {AnalysisHints.Flow} chooses another channel."
            : $"'{_channel}' has no unit of flow, so WIN and volumes are withheld. State it with {AnalysisHints.FlowUnit.SetTo("L/min")}, L/s or mL/s.");
        return (BreathingSignal.UnitlessFlow, SignalScale.ForUnitlessFlow(_survey));
    }

    private (BreathingSignal, SignalScale) AsFlow(double litresPerMinute)
    {
        var unit = Units.Canonical(_options.FlowUnit ?? _channel.Unit);
        if (_channel.Unit.Length > 0 && _channel.Unit != unit)
        {
            _warnings.Add($"The file gives '{_channel.Name}' in {_channel.Unit}, but it is read in {unit} as {AnalysisHints.FlowUnit} says.");
        }

        if (CanBeChecked)
        {
            CheckSizeAndZero(unit, litresPerMinute);
        }

        return (BreathingSignal.CalibratedFlow, new SignalScale(litresPerMinute * Sampling.FlowCountsPerLpm, 0));
    }

    /// <summary>Only a warning: very shallow breathing has its numbers, and the pipeline tells of no patient or saturation window by window.</summary>
    private void CheckSizeAndZero(string unit, double litresPerMinute)
    {
        var (swingLpm, meanLpm) = (_survey.Swing * litresPerMinute, _survey.Level * litresPerMinute);
        if (_survey.LargeSwing * litresPerMinute < LeastSwingLpm || swingLpm > MostSwingLpm)
        {
            _warnings.Add($"Read in {unit}, '{_channel.Name}' swings by {swingLpm:0.#} L/min, and an adult's breathing by {LeastSwingLpm} to {MostSwingLpm}. "
                + $"If that unit is wrong, so are WIN and the volumes: correct it with {AnalysisHints.FlowUnit}.");
        }
        else if (Math.Abs(meanLpm) > MostOffsetLpm)
        {
            _warnings.Add($"'{_channel.Name}' averages about {meanLpm:0} L/min, and breathing averages 0: it has an offset or a leak, or is not airway flow. "
                + $"Edge follows up to 10 L/min, but the first window's volumes may be off.");
        }
    }
}
