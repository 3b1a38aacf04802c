using Edge.Analysis.Records;
using Edge.IO.Serial;

namespace Edge.Cli.Views;

/// <summary>Where a simulated box's lines go: to a serial device, and to standard output as they are, as records or as tables.</summary>
internal sealed class SimulationOutput(bool json, bool wire, bool events, string? serialPort) : IDisposable
{
    private readonly SerialOutput? _serial = serialPort is null ? null : new(serialPort);
    private readonly StreamWriter _lines = new(Console.OpenStandardOutput()) { NewLine = "\n", AutoFlush = true };
    private readonly List<Record> _kept = [];
    private bool _sawWindow;

    public bool PrintsAsItGoes => json || wire;

    public void Add(string line, Record? record)
    {
        _serial?.WriteLine(line);
        _sawWindow |= record is WindowRecord;
        if (wire)
        {
            _lines.WriteLine(line);
        }
        else if (record is WindowRecord or JsdRecord || (events && record is BeatRecord or BreathRecord or EventRecord))
        {
            if (json)
            {
                _lines.WriteLine(WireLine.Unseal(line));
            }
            else
            {
                _kept.Add(record);
            }
        }
    }

    public void Complete()
    {
        ResultView.Show(_kept);
        if (!_sawWindow && !wire)
        {
            Runner.Warn($"There is no window, as one needs {Dsp.Sampling.WindowSeconds} s.");
        }
    }

    public void Dispose()
    {
        _serial?.Dispose();
        _lines.Dispose();
    }
}
