namespace Edge.Simulator.Board;

/// <summary>What the ESP32's board layer would have executed and allocated for the calls that the virtual board has had.</summary>
internal sealed class BoardAccount
{
    private readonly long[] _costs = new long[BoardCall.All.Count];

    public long Cost { get; private set; }

    public long AllocatedBytes { get; private set; }

    public long CostOf(BoardCall call) => _costs[call.Number];

    public void Charge(BoardCall call, int allocatedBytes = 0)
    {
        _costs[call.Number] += call.Cost;
        Cost += call.Cost;
        AllocatedBytes += allocatedBytes;
    }
}
