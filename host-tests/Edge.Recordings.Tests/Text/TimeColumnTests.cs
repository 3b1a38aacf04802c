namespace Edge.Recordings.Tests.Text;

public class TimeColumnTests : RecordingTest
{
    private const int Count = 2000;

    private static readonly DateTime BeforeMidnight = new(2024, 12, 31, 23, 59, 52, 400);
    private static readonly double[] Ramp = [.. Enumerable.Range(0, Count).Select(i => 7.0 * (i % 100))];

    [Theory]
    [InlineData("time", 0, 0.008)]
    [InlineData("Time [ms]", 5000, 8)]
    [InlineData("millis", 0, 8)]
    [InlineData("timestamp", 6_034_140, 8000)]
    [InlineData("t_us", 2e9, 8000)]
    [InlineData("Zeit (min)", 0, 0.008 / 60)]
    [InlineData("timestamp", 1.7e9, 0.008)]
    [InlineData("timestamp", 1.7e12, 8)]
    [InlineData("timestamp", 1.7e18, 8e6)]
    [InlineData("DateTime", 45_000.5, 0.008 / 86_400)]
    [InlineData("x", 3, 0.008)]
    public void TheUnitOfANumberIsFound(string heading, double first, double step) => AssertEven(heading, 125, i => $"{first + i * step}");

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm:ss.fff", true)]
    [InlineData("yyyy-MM-ddTHH:mm:ss.ffffffZ", true)]
    [InlineData("yyyy/MM/dd HH:mm:ss.FFF", true)]
    [InlineData("yyyy-MM-dd HH:mm:ss", false)]
    [InlineData("dd.MM.yyyy HH:mm:ss.fff", false)]
    [InlineData("M/d/yyyy h:mm:ss.fff tt", false)]
    [InlineData("[HH:mm:ss.fff]", false)]
    [InlineData("mm:ss.f", false)]
    public void ClockTimesRunThroughMidnight(string format, bool givesStart)
    {
        var start = AssertEven("When", 125, i => BeforeMidnight.AddMilliseconds(8 * i).ToString(format, null));
        Assert.Equal(givesStart, start == BeforeMidnight);
    }

    [Fact]
    public void AChangeOfZoneIsNoJump() =>
        AssertEven("When", 125, i => new DateTimeOffset(BeforeMidnight.AddMilliseconds(8 * i), default).ToOffset(TimeSpan.FromHours(i < 900 ? 2 : -5.5)).ToString("O"));

    [Theory]
    [InlineData(125, "G3")]
    [InlineData(125, "F2")]
    [InlineData(360, "F3")]
    [InlineData(700, "F3")]
    [InlineData(2000, "F3")]
    [InlineData(62.5, "F3")]
    public void RoundedTimesLeaveTheSamplesAlone(double rateHz, string format) => AssertEven("Time [s]", rateHz, i => (i / rateHz).ToString(format, null));

    [Fact]
    public void RowsThatArriveInPacketsAreEven() => AssertEven("Time [s]", 250, i => $"{i / 10 * 0.04 + i % 10 * 0.00002:F5}");

    [Fact]
    public void AMicrosecondCounterMayWrap() => AssertEven("micros", 125, i => $"{unchecked((uint)(4_290_000_000 + 8000L * i))}");

    [Fact]
    public void LostRowsBecomeMissingSamples()
    {
        static bool Lost(int i) => i is 300 or (>= 1000 and < 1250);
        using var recording = OpenText("Time,Flow\n" + Lines(Count, i => Lost(i) ? "" : $"{i * 0.02:F2},{Ramp[i]}"));
        Assert.Equal(Ramp.Select((value, i) => Lost(i) ? double.NaN : value), Samples(recording));
        Assert.Contains("the longest is 5 s", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void ALastRowCutOffInsideItsTimeIsLeftOut()
    {
        using var recording = OpenText("Time,Flow\n" + Lines(Count, i => $"{i * 0.02:F2},{Ramp[i]}") + "4");
        Assert.Equal(Ramp, Samples(recording));
        Assert.Contains("1 damaged line", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void ManyLostRowsDoNotChangeTheRate()
    {
        using var recording = OpenText("Time,Flow\n" + Lines(Count, i => i is > 500 and < 1500 && i % 5 == 2 ? "" : $"{i * 0.02:F2},{Ramp[i]}"));
        AssertClose(Ramp, Samples(recording), 1e-6);
    }

    [Fact]
    public void ARepeatedRowChangesNothing()
    {
        using var recording = OpenText("Time,Flow\n" + Lines(Count, i => string.Join('\n', Enumerable.Repeat($"{i * 0.02:F2},{Ramp[i]}", i % 700 == 50 ? 2 : 1))));
        AssertClose(Ramp, Samples(recording));
    }

    [Fact]
    public void UnevenRowsAreInterpolatedButNotAcrossAGap()
    {
        var random = new Random(1);
        var time = 0.0;
        using var recording = OpenText("Time,Flow\n" + Lines(Count, i => $"{(time += i == 0 ? 0 : i == 1500 ? 3 : 0.005 + 0.01 * random.NextDouble())},{Math.Sin(time)}"));
        var (samples, rateHz) = (Samples(recording), recording.Channels[0].RateHz);
        Assert.Equal(3, samples.Count(double.IsNaN) / rateHz, 0.03);
        Assert.DoesNotContain(samples.Index(), sample => Math.Abs(sample.Item - Math.Sin(sample.Index / rateHz)) > 0.01);
        Assert.Equal(time, recording.DurationSeconds, 0.02);
    }

    [Fact]
    public void ASlowerChannelLeavesCellsEmpty()
    {
        using var recording = OpenText("Time,Flow,ECG\n" + Lines(Count, i => $"{i * 0.004:F3},{(i % 5 == 0 ? Ramp[i / 5] : "")},1"));
        Assert.Equal([50, 250], recording.Channels.Select(channel => channel.RateHz));
        Assert.Equal(Ramp[..(Count / 5)], Samples(recording));
    }

    [Fact]
    public void TheRateMayStandAboveTheHeader()
    {
        using var recording = OpenText("Sampling rate: 0.5 kHz\nECG\n1\n2\n3\n");
        Assert.Equal(500, recording.Channels[0].RateHz);
    }

    [Theory]
    [InlineData(1, 1, "steps of 1 in no stated unit")]
    [InlineData(0, 0, "does not advance")]
    [InlineData(0.02, -30, "line 102: the time goes back by 30 s")]
    [InlineData(0.02, 1e6, "line 102: the time jumps by more than 48 hours")]
    public void UnusableTimesAskForTheRate(double step, double jump, string cause)
    {
        var text = "Time,Flow\n" + Lines(Count, i => $"{i * step + (i < 100 ? 0 : jump - step)},{Ramp[i]}");
        AssertTextRefused(text, cause);
        using var recording = OpenText(text, 50);
        Assert.Equal(50, recording.Channels[0].RateHz);
        Assert.Equal(Ramp, Samples(recording));
    }

    [Fact]
    public void AFilesOwnRateWins()
    {
        using var recording = OpenText("Time (s),Flow\n" + Lines(9, i => $"{i * 0.02},1"), 100);
        Assert.Equal(50, recording.Channels[0].RateHz);
        Assert.Contains("rateHz = 100 is not used", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void NewestFirstIsRefused() => AssertTextRefused("Time,Flow\n" + Lines(99, i => $"{9 - i * 0.02},1"), "runs backwards");

    private DateTime? AssertEven(string heading, double rateHz, Func<int, string> time)
    {
        using var recording = OpenText($"{heading},Flow\n" + Lines(Count, i => $"{time(i)},{Ramp[i]}"));
        Assert.Equal(rateHz, Assert.Single(recording.Channels).RateHz);
        Assert.Equal(Ramp, Samples(recording));
        return recording.Start;
    }
}
