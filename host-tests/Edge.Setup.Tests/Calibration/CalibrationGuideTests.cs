using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Firmware.Configuration;
using Edge.Setup.Calibration;

namespace Edge.Setup.Tests.Calibration;

/// <summary>The guide and the fit, on a noiseless box with the nominal table, whose element has a known curve.</summary>
public sealed class CalibrationGuideTests
{
    private const int Block = 25;
    private static readonly HelloRecord Hello = new()
    {
        Protocol = 1,
        Firmware = "0.1.0",
        Box = "bed-4",
        Board = "esp32-s3",
        Settings = "default",
        Flow = "nominal",
        Ecg = true,
        FlowIn = FlowTable.Nominal(),
        FlowOut = FlowTable.Nominal(),
        AdcMillivolts = [.. Enumerable.Range(0, AdcCurve.Knots).Select(knot => 190 * knot)],
        FlowZeroPpm = 700,
    };

    private readonly List<string> _said = [];
    private CalibrationGuide _guide;
    private Func<double, double> _pascalsAt = lpm => 2.6 * lpm;
    private long _frame;

    public CalibrationGuideTests() => _guide = new CalibrationGuide(3, _said.Add);

    [Theory]
    [InlineData(2.6, 0, 3)]
    [InlineData(2, 0.012, 3)]
    [InlineData(1.2, 0.028, 3)]
    [InlineData(2, 0.012, 1)]
    public void TheTableFollowsTheElementsCurveFlowByFlow(double linear, double square, double litres)
    {
        _guide = new CalibrationGuide(litres, _said.Add);
        _pascalsAt = lpm => (linear * lpm) + (square * lpm * lpm);
        Zero();
        Play(new Syringe(1).Rest(2).AsAsked(litres));
        var settings = _guide.Result!.ToSettings();
        Assert.Null(settings.Problem());
        Assert.Equal(("bed-4", 700), (settings.BoxName, settings.FlowZeroPpm));
        Assert.Equal(Hello.AdcMillivolts, settings.AdcMillivolts);
        foreach (var table in new[] { settings.FlowIn, settings.FlowOut })
        {
            Assert.All([8, 15, 30, 60, 80], lpm => Assert.InRange(FlowTable.FlowAt(table, (int)(100 * _pascalsAt(lpm))) / (100.0 * lpm), 0.98, 1.02));
        }
    }

    [Fact]
    public void StrokesThatEachMissByUpToOnePercentStillGiveATrueTable()
    {
        _pascalsAt = lpm => (2 * lpm) + (0.012 * lpm * lpm);
        var worst = 0.0;
        for (var seed = 0; seed < 30; seed++)
        {
            var (syringe, hand) = (new Syringe(seed).Rest(2), new Random(seed));
            foreach (var seconds in Syringe.AskedSeconds.SelectMany(seconds => Enumerable.Repeat(seconds, 3)))
            {
                syringe.Move(2.97 + (0.06 * hand.NextDouble()), seconds).Move(-3, seconds);
            }

            _guide = new CalibrationGuide(3, _said.Add);
            Zero();
            Play(syringe);
            var table = _guide.Result!.Inspiration.Table;
            worst = Math.Max(worst, ((int[])[10, 20, 40, 60]).Max(lpm => Math.Abs((FlowTable.FlowAt(table, (int)(100 * _pascalsAt(lpm))) / (100.0 * lpm)) - 1)));
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"Worst flow error {worst:0.0%}.");
        Assert.InRange(worst, 0, 0.03);
    }

    [Fact]
    public void ItAsksForEachSpeedInTurnAndEndsOnlyWithTheLastStroke()
    {
        Zero();
        Assert.EndsWith("Now push 3 more and pull 3 more, in about 16 s each.", _said[^1]);
        var syringe = new Syringe(2).Rest(2).AsAsked();
        Play(syringe.Lpm[..^200]);
        Assert.Null(_guide.Result);
        Assert.EndsWith("Now pull 1 more, in about 2.8 s each.", _said[^1]);
        Play(syringe.Lpm[^200..]);
        Assert.All(_guide.Result!.Describe(), line => Assert.Contains("12 strokes", line));
    }

    [Fact]
    public void NoStrokeCountsUntilTheBoxHasBeenZeroed()
    {
        _guide.Take(Hello);
        _guide.Take(new EventRecord { Name = "zero refused" });
        Play(new Syringe(3).Rest(2).AsAsked());
        Assert.Null(_guide.Result);
        Assert.Contains("refused to zero", _said[^1]);
    }

    [Fact]
    public void AShortStrokeIsFoundOutAndAskedForAgain()
    {
        Zero();
        var syringe = new Syringe(4).Rest(2).Move(2.6, 7.5).AsAsked();
        Play(syringe);
        Assert.Contains("dropped: its volume is -13", Assert.Single(_said, line => line.Contains("dropped", StringComparison.Ordinal)));
        Assert.InRange(_guide.Result!.Inspiration.WorstError, 0, 0.005);
    }

    [Fact]
    public void StrokesThatNeverAgreeEndInAnError()
    {
        Zero();
        var syringe = new Syringe(5).Rest(2);
        foreach (var (index, seconds) in Enumerable.Repeat(Syringe.AskedSeconds, 8).SelectMany(speeds => speeds).Index())
        {
            syringe.Move(3 - (0.2 * (index % 5)), seconds);
        }

        Assert.Contains("Look for a leak", Assert.Throws<UserException>(() => Play(syringe)).Message);
    }

    [Fact]
    public void StrokesWithAGapAClippedPeakOrHalfTheVolumeAreNotCounted()
    {
        Zero();
        var stroke = new Syringe(6).Rest(2).Move(3, 8).Lpm;
        Play(stroke[..300]);
        _frame += Block;
        Play(stroke[325..]);
        Assert.Contains("not counted: samples were lost", _said[^1]);
        Play(new Syringe(6).Move(3, 1.1));
        Assert.Contains("not counted: it was too fast", _said[^1]);
        Play(new Syringe(6).Move(-1, 8));
        Assert.Contains("not one whole stroke", _said[^1]);
        Assert.EndsWith("Now push 3 more and pull 3 more, in about 16 s each.", _said[^1]);
    }

    [Fact]
    public void AHesitationStaysInItsStrokeAndAReversalEndsOne()
    {
        Zero();
        Play(new Syringe(7).Rest(2).Move(1.5, 8, restSeconds: 0.6).Move(1.5, 8, restSeconds: 0).Move(-3, 16));
        Assert.EndsWith("Now push 2 more and pull 2 more, in about 16 s each.", _said[^1]);
    }

    [Fact]
    public void ARestartOrANewZeroVoidsTheStrokes()
    {
        Zero();
        Assert.Throws<UserException>(() => _guide.Take(Hello with { FlowZeroPpm = 900 }));
        Assert.Throws<UserException>(() => _guide.Take(Hello with { Boot = 2 }));
    }

    private void Zero()
    {
        _guide.Take(new EventRecord { Name = "zeroed" });
        _guide.Take(Hello);
    }

    private void Play(Syringe syringe) => Play(syringe.Lpm);

    private void Play(List<double> trueLpm)
    {
        foreach (var block in trueLpm.Select(Reading).Chunk(Block))
        {
            _guide.Take(new WaveRecord { Frame = _frame, Flow = block, Ecg = [] });
            _frame += block.Length;
        }
    }

    private short Reading(double lpm) => (int)Math.Round(100 * _pascalsAt(Math.Abs(lpm))) is var centiPa and < FlowTable.HighestCentiPa
        ? (short)(Math.Sign(lpm) * FlowTable.FlowAt(FlowTable.Nominal(), centiPa))
        : Sampling.Clipped;
}
