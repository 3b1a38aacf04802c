using Edge.Simulator.Metering;

namespace Edge.Simulator.Board;

/// <summary>What one call to the ESP32's board layer costs. That layer does not run on the virtual board, so its cost is charged by the call.</summary>
/// <param name="Number">Its place in <see cref="All"/>.</param>
/// <param name="Part">The part of the loop's profile that it belongs to.</param>
/// <param name="LayerCost">The layer's own instructions on their usual path. A test holds each to the meter's count.</param>
/// <param name="PackageCost">The instructions that it runs inside nanoFramework's packages, counted from their source.</param>
internal sealed record BoardCall(int Number, string Part, int LayerCost, int PackageCost)
{
    private const int Call = 1 + CostCounters.CallCost;

    // AdcChannel.ReadValue takes 69 units with its lock and the call to it, on the interpreter compiled for Xtensa.
    private const int LockedNativeCall = 69 - Call;
    private const int TimerRead = Call + 1;
    private const int PinValueToBool = 5;
    private const int BoolToPinValue = 3 + (2 * Call) + 6;
    private const int BytesToText = (2 * Call) + 5;
    private const int TextToConsole = Call + 3;

    private const string Converter = "Board: converter";
    private const string Clock = "Board: clock";
    private const string Rest = "Board: pins, console and broker";

    private static readonly List<BoardCall> Calls = [];

    public static BoardCall ReadAdc { get; } = Listed(Converter, 14, LockedNativeCall);

    public static BoardCall ReadClock { get; } = Listed(Clock, 16, TimerRead);

    /// <summary>A wait without its spinning, which is idle time.</summary>
    public static BoardCall Wait { get; } = Listed(Clock, 33, TimerRead);

    public static BoardCall ReadIdleTime { get; } = Listed(Clock, 3, 0);

    public static BoardCall ReadLeadOff { get; } = Listed(Rest, 50, 2 * PinValueToBool);

    public static BoardCall ReadButton { get; } = Listed(Rest, 27, PinValueToBool);

    public static BoardCall SetLed { get; } = Listed(Rest, 26, BoolToPinValue + LockedNativeCall);

    public static BoardCall WriteConsole { get; } = Listed(Rest, 28, BytesToText + TextToConsole);

    public static BoardCall ReadLinkState { get; } = Listed(Rest, 38, 3);

    public static BoardCall ReadAcknowledgement { get; } = Listed(Rest, 23, 0);

    /// <summary>Without the MQTT client, which does most of its work on threads of its own.</summary>
    public static BoardCall Publish { get; } = Listed(Rest, 97, 0);

    public static IReadOnlyList<BoardCall> All { get; } = Calls;

    public int Cost => LayerCost + PackageCost;

    private static BoardCall Listed(string part, int layerCost, int packageCost)
    {
        Calls.Add(new(Calls.Count, part, layerCost, packageCost));
        return Calls[^1];
    }
}
