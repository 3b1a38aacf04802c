using Edge.Analysis.Input;
using Edge.Firmware.Board;
using Edge.Simulator.Sensors;

namespace Edge.Simulator.Board;

/// <summary>An ESP32 with its sensors on a patient. Each call to it takes simulated time.</summary>
internal sealed class VirtualBoard : IBoard, IAdc, IPins
{
    /// <summary>About what a classic ESP32 has for managed objects.</summary>
    public const int HeapBytes = 112 * 1024;

    private readonly BoxOptions _options;
    private readonly AdcModel _adc;
    private readonly Random _noise;
    private long _patientStartUs = long.MaxValue;
    private int _boots;

    public VirtualBoard(IFrameSource patient, BoxOptions options, Func<long> cost, Action<string> onLine)
    {
        _options = options;
        _adc = options.Adc;
        _noise = new Random(options.Seed);
        Signals = new PatientSignals(patient, options.FlowSensor, options.SupplyVolts);
        Clock = new VirtualClock(cost, options.UnitNs, options.StartUs, options.Stalls, Account);
        Console = new VirtualConsole(Clock, options.BoardCallUs, Account, onLine);
        Broker = new VirtualNetwork(options, () => PatientUs, Account);
    }

    public BoardAccount Account { get; } = new();

    public VirtualClock Clock { get; }

    public VirtualConsole Console { get; }

    public PatientSignals Signals { get; }

    public IBrokerLink Broker { get; }

    public bool Led { get; private set; }

    /// <summary>The heap that the firmware holds, for <see cref="FreeBytes"/>.</summary>
    public Func<int> UsedBytes { get; set; } = () => 0;

    /// <summary>Makes the next read of the ECG throw, as a defect would.</summary>
    public Exception? NextFault { get; set; }

    /// <summary>Time from the patient's first sample, which stands still until <see cref="StartPatient"/>.</summary>
    public long PatientUs => _patientStartUs == long.MaxValue ? 0 : Math.Max(0, Clock.TimeUs - _patientStartUs);

    /// <summary>How far into the patient's signals the firmware's grid has come.</summary>
    public long SampledUs => Math.Max(0, Clock.LastDueUs + Firmware.Acquisition.Sampler.PeriodUs - _patientStartUs);

    IClock IBoard.Clock => Clock;

    IAdc IBoard.Adc => this;

    IPins IBoard.Pins => this;

    ISerialLink IBoard.Serial => Console;

    public void StartPatient(long atUs) => _patientStartUs = atUs;

    public byte[]? ReadSettings() => _options.ReadSettings();

    public PinProfile Open(PinProfile wanted) => _options.Chip;

    public int NewBootId() => _options.BootId + _boots++;

    public int FreeBytes()
    {
        if (_options.Stalls.Contains(Stall.Collections))
        {
            Clock.Spend((long)Stall.Collections.Length.TotalMicroseconds);
        }

        return HeapBytes - UsedBytes();
    }

    public int ReadFlow() => Convert(Signals.FlowVolts(PatientUs));

    public int ReadEcg()
    {
        if (NextFault is { } fault)
        {
            NextFault = null;
            throw fault;
        }

        return Convert(Signals.EcgVolts(PatientUs));
    }

    public int ReadSupply() => Convert(_options.SupplyVolts / 2);

    public bool IsLeadOff()
    {
        Spend(BoardCall.ReadLeadOff, 2 * _options.BoardCallUs);
        return Signals.IsLeadOff(PatientUs);
    }

    public bool IsButtonDown()
    {
        Spend(BoardCall.ReadButton, _options.BoardCallUs);
        return _options.Presses.Count > 0 && _options.Presses.Any(press => press.Holds(PatientUs));
    }

    public void SetLed(bool lit)
    {
        Spend(BoardCall.SetLed, _options.BoardCallUs);
        Led = lit;
    }

    private int Convert(double volts)
    {
        Spend(BoardCall.ReadAdc, _options.AdcReadUs);
        return _adc.Read(volts, _noise);
    }

    // The time of these calls is set apart from their cost, as it includes the hardware's.
    private void Spend(BoardCall call, int microseconds)
    {
        Account.Charge(call);
        Clock.Spend(microseconds);
    }
}
