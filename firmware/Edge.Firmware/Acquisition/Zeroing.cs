using Edge.Firmware.Configuration;

namespace Edge.Firmware.Acquisition;

/// <summary>Finds the flow sensor's zero over four seconds, and refuses if gas was moving.</summary>
internal sealed class Zeroing
{
    /// <summary>Ten a second, for longer than the pause after a breath.</summary>
    public const int Polls = 40;

    private const int LargestSwing = FlowConverter.SwingPerSupply * (Settings.LargestZeroPpm / 1000) / 1000;

    /// <summary>Polls still to come; 0 when no zeroing is under way.</summary>
    public int PollsLeft;

    private int _sum;
    private int _lowest;
    private int _highest;

    public void Begin()
    {
        PollsLeft = Polls;
        _sum = 0;
        _lowest = int.MaxValue;
        _highest = int.MinValue;
    }

    /// <summary>Takes the converter's latest swing. With the last one it sets the zero if the flow was still, and then returns true.</summary>
    public bool Poll(FlowConverter converter)
    {
        int swing = converter.Swing;
        _sum += swing;
        _lowest = swing < _lowest ? swing : _lowest;
        _highest = swing > _highest ? swing : _highest;
        int mean = _sum / Polls;
        PollsLeft--;
        if (PollsLeft > 0 || _highest - _lowest > LargestSwing || mean > LargestSwing || mean < -LargestSwing)
        {
            return false;
        }

        converter.Zero = mean;
        return true;
    }
}
