using Edge.Dsp.FixedPoint;
using Edge.Firmware.Board;
using Edge.Firmware.Configuration;

namespace Edge.Firmware.Acquisition;

/// <summary>Follows the sensors' supply, which the flow sensor's output scales with. It averages 32 reads and cuts spikes short.</summary>
internal sealed class SupplyMonitor
{
    private const int AverageShift = 5;
    private const int FractionBits = 8;
    private const int LargestStep = 40 << FractionBits;

    // Enough to come back from a first read that was a spike, and then to settle.
    private const int StartingReads = 600;

    private readonly IAdc _adc;
    private readonly int[] _millivolts;

    // In 1/256 count.
    private int _average;

    public SupplyMonitor(IAdc adc, int[] millivolts)
    {
        _adc = adc;
        _millivolts = millivolts;
        _average = adc.ReadSupply() << FractionBits;
        for (int i = 0; i < StartingReads; i++)
        {
            Read();
        }
    }

    /// <summary>Twice the voltage at the pin.</summary>
    public int Microvolts => 2 * AdcCurve.MicrovoltsAt(_millivolts, _average >> (FractionBits - AdcCurve.FractionBits));

    public void Read()
    {
        int step = (_adc.ReadSupply() << FractionBits) - _average;
        _average += IntMath.Clamp(step, -LargestStep, LargestStep) >> AverageShift;
    }
}
