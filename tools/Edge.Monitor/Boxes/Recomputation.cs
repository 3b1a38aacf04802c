using System.Text.Json;
using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Monitor.Views;

namespace Edge.Monitor.Boxes;

/// <summary>
/// Runs a trial's waveforms through the desktop's pipeline. Given every frame from the trial's start it must give the box's
/// numbers exactly. After a gap it still may, and that counts; but a difference then proves nothing.
/// </summary>
internal sealed class Recomputation(Action<WindowRecord> emit)
{
    /// <summary>The pipeline reads a little past a window's end before it gives the result.</summary>
    private const int LookAheadSeconds = 5;

    private static readonly short[] Gap = [.. Enumerable.Repeat(Sampling.Missing, Sampling.EcgPerFrame)];

    private FrameAnalyzer? _analyzer;
    private long _nextFrame;
    private (double TimeS, string Why)? _firstGap;
    private string[] _boxFields = [];
    private string[] _desktopFields = [];

    /// <summary>Takes the text of the box's window. A box whose records lack a field is of an earlier release, which computed otherwise.</summary>
    public void NoteFields(string windowJson) => _boxFields = FieldsOf(windowJson);

    public void Add(WaveRecord wave, HelloRecord hello)
    {
        if (wave.Frame > _nextFrame)
        {
            var timeS = (double)_nextFrame / Sampling.FlowHz;
            _firstGap ??= (timeS, _analyzer is null ? "the monitor joined after the trial began" : $"waveforms were lost at {LogTrial.Clock(timeS)}");
        }

        if (_analyzer is null || wave.Frame - _nextFrame > Sampling.FramesPerWindow)
        {
            _analyzer = Start(wave.Frame - (wave.Frame % Sampling.FramesPerWindow), hello);
        }

        for (; _nextFrame < wave.Frame; _nextFrame++)
        {
            _analyzer.Push(Gap.AsSpan(0, 1), Gap);
        }

        _analyzer.Push(wave.Flow, wave.Ecg);
        _nextFrame += wave.Flow.Length;
    }

    public Check Compare(WindowRecord box, WindowRecord? desktop)
    {
        if (desktop is not null && (box.Flow, box.Resp, box.Ecg, box.Edr) == (desktop.Flow, desktop.Resp, desktop.Ecg, desktop.Edr))
        {
            return new(CheckOutcome.Agrees, "Box and desktop agree");
        }

        if (desktop is not null && _desktopFields.Except(_boxFields).Any())
        {
            return new(CheckOutcome.Unchecked, "Not checked: the box's firmware is older");
        }

        if (_firstGap is { } gap && gap.TimeS < box.EndS + LookAheadSeconds)
        {
            return new(CheckOutcome.Unchecked, $"Not checked: {gap.Why}");
        }

        return desktop is not null ? new(CheckOutcome.Differs, "Box and desktop differ")
            : new(CheckOutcome.Unchecked, _analyzer is null ? "Not checked: no waveforms" : "Not checked: the waveforms end too soon");
    }

    private static string[] FieldsOf(string windowJson)
    {
        using var window = JsonDocument.Parse(windowJson);
        return
        [
            .. from section in window.RootElement.EnumerateObject()
               where section.Value.ValueKind == JsonValueKind.Object
               from field in section.Value.EnumerateObject()
               select $"{section.Name}.{field.Name}",
        ];
    }

    private FrameAnalyzer Start(long frame, HelloRecord hello)
    {
        _nextFrame = frame;
        var offsetS = frame / Sampling.FlowHz;
        return new FrameAnalyzer(FlowScale.Of(hello), hello.Ecg, Emit, new AnalysisOptions());

        void Emit(RecordLine line)
        {
            if (line.Record is WindowRecord window)
            {
                _desktopFields = FieldsOf(line.Json);
                emit(window with { StartS = window.StartS + offsetS, EndS = window.EndS + offsetS });
            }
        }
    }
}
