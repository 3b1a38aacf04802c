using Edge.Firmware.Board;
using Edge.Simulator.Board;
using Edge.Simulator.Sensors;

namespace Edge.Firmware.Tests.Sensors;

public class SensorModelTests
{
    [Theory]
    [InlineData(10, 24, 0.29)]
    [InlineData(60, 164, 0.74)]
    [InlineData(-100, -304, -1.00)]
    public void TheFlowSensorGivesThePublishedPressuresAndVoltages(double lpm, double pascals, double voltsFromZero)
    {
        var sensor = new FlowSensorModel();

        Assert.Equal(pascals, sensor.PascalsAt(lpm), 0.011 * Math.Abs(pascals));
        Assert.Equal(1.65 + voltsFromZero, sensor.VoltsAt(lpm, 3.3), 0.01);
    }

    [Theory]
    [InlineData(0.426, 0.718)]
    [InlineData(5, 1)]
    [InlineData(41.1, 0.77)]
    public void TheAmplifierHasItsGainAndCorners(double hertz, double share)
    {
        var amplifier = new EcgAmplifierModel(250);

        var output = Enumerable.Range(0, 25_000).Select(i => amplifier.Next(1000 * Math.Sin(2 * Math.PI * hertz * i / 250), 3.3)).ToArray();

        Assert.Equal(0.49 * share, output.Skip(5000).Max() - 1.65, 0.005);
    }

    [Fact]
    public void TheConverterHasNoiseSpikesAndABentTopEnd()
    {
        var (adc, random) = (AdcModel.Of(PinProfile.Esp32), new Random(1));

        var errors = Enumerable.Range(0, 50_000).Select(_ => adc.Read(adc.VoltsAt(3800), random) - 3800.0).ToLookup(error => Math.Abs(error) > 100);

        Assert.InRange(errors[true].Count(), 70, 130);
        Assert.Equal(0, errors[false].Average(), 0.1);
        Assert.Equal(6, Math.Sqrt(errors[false].Average(error => error * error)), 0.1);
        Assert.InRange((adc.VoltsAt(4000) - adc.VoltsAt(3900)) / (adc.VoltsAt(2000) - adc.VoltsAt(1900)), 0.3, 0.5);
    }

    [Fact]
    public void TheConsoleStopsALoopThatWritesFasterThanTheUart()
    {
        var clock = new VirtualClock(() => 0, 0, 0, [], new BoardAccount());
        var console = new VirtualConsole(clock, 0, new BoardAccount(), _ => { });

        console.Write([.. Enumerable.Repeat((byte)'x', 1279), (byte)'\n'], 0, 1280);

        Assert.Equal(100_000, clock.NowUs(), 20.0);
    }
}
