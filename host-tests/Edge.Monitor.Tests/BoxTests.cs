using Edge.Analysis.Logs;
using Edge.Monitor.Boxes;
using Edge.Monitor.Links;
using Edge.Monitor.Views;

namespace Edge.Monitor.Tests;

public sealed class BoxTests
{
    private readonly Bench _bench = new();
    private readonly ScriptedBox _box = new();

    private BoxSummary Shown => _bench.Box.Summary;

    [Fact]
    public void ASilentBoxShowsNoNumberUntilItSpeaksAgain()
    {
        _bench.Hear(_box.Hello(), _box.Window(0), _box.Status(200));
        Assert.Equal((Presence.Live, 72, 120.5), (Shown.Presence, Shown.Readings["heartRate"].Value, Shown.Readings["win"].Value));

        _bench.Time.Advance(TimeSpan.FromSeconds(3.1));
        Assert.Equal(Presence.Silent, Shown.Presence);
        Assert.Equal(["No data since 09:30:00"], Shown.Alerts);
        AssertNoNumbers();

        _bench.Hear(_box.Status(204));
        Assert.Equal(120.5, Shown.Readings["win"].Value);
    }

    [Fact]
    public void BootNoiseIsNoAlertUntilTheFirstRecordIsOverdue()
    {
        _bench.Hear("rst:0x1 (POWERON)");
        Assert.Empty(Shown.Alerts);

        _bench.Time.Advance(TimeSpan.FromSeconds(3.1));
        Assert.Equal(["No live data yet"], Shown.Alerts);
    }

    [Fact]
    public void ARestartAfterAFaultIsNamed()
    {
        _bench.Hear(_box.Live(new { type = "hello", protocol = 1, ecg = true, fault = "OutOfMemoryException" }));

        Assert.Contains(new Fact("Restarted after", "OutOfMemoryException"), _bench.Box.Facts);
    }

    [Fact]
    public void AReasonThatHasAClinicalMeaningIsReworded()
    {
        _bench.Hear(_box.Window(0, 300, "doubtful", Protocol.Words.Of(Dsp.Reason.Saturation)), _box.Status(200, Protocol.Words.Of(Dsp.Reason.Asystole)));

        Assert.Equal("Sensor over range", Shown.Readings["win"].Remark);
        Assert.Equal(["ECG: no beats found"], Shown.Alerts);
    }

    [Fact]
    public void NeitherDuplicatesNorQueuedWindowsNorNoiseLookLive()
    {
        var status = _box.Status(200);
        _bench.Hear(status);
        _bench.Time.Advance(TimeSpan.FromSeconds(4));

        _bench.Hear(status, _box.Window(0), "noise");

        Assert.Equal(Presence.Silent, Shown.Presence);
        AssertNoNumbers();
    }

    [Fact]
    public void WavesAloneDoNotKeepOldRatesOnShow()
    {
        _bench.Hear(_box.Status(1));
        _bench.Time.Advance(TimeSpan.FromSeconds(4));

        _bench.Hear(_box.Wave(10));

        AssertNoNumbers();
    }

    [Fact]
    public void AWindowIsWithdrawnOnceTheNextIsOverdue()
    {
        _bench.Hear(_box.Window(0), _box.Status(420));
        Assert.Equal(120.5, Shown.Readings["win"].Value);

        _bench.Hear(_box.Status(440));
        Assert.Equal(Reading.Absent("Waiting for a window"), Shown.Readings["win"]);
    }

    [Fact]
    public void ALastWillTakesTheNumbersAwayAtOnce()
    {
        _bench.HearFrom("bed-4", _box.Window(0), _box.Status(200));

        _bench.Station.OnEntry("bed-4", LogEntryKind.Disconnected, "offline");

        Assert.Equal(Presence.Offline, Shown.Presence);
        AssertNoNumbers();
    }

    [Theory]
    [InlineData("doubtful", 500.0)]
    [InlineData("unusable", null)]
    public void AWindowKeepsItsQualityAndAnUnusableOneHasNoNumberEvenIfItCarriesOne(string quality, double? shown)
    {
        _bench.Hear(_box.Window(0, win: 500, quality, reason: "artefact"), _box.Status(200));

        Assert.Equal(new Reading(shown, Enum.Parse<ReadingQuality>(quality, ignoreCase: true), "Artefact") { Interval = shown is null ? null : new(250, 1000, false) }, Shown.Readings["win"]);
    }

    [Fact]
    public void WithoutCalibrationThereIsNoWinAndVolumesAreDoubtful()
    {
        var flow = new { quality = "good", scale = "nominal", rateBpm = 18, tidalMl = 400 };
        _bench.Hear(_box.Index(new { type = "window", startS = 0, endS = 180, flow }), _box.Status(200));

        Assert.Equal(Reading.Absent("Not calibrated"), Shown.Readings["win"]);
        Assert.Equal(new Reading(400, ReadingQuality.Doubtful, "Not calibrated"), Shown.Readings["tidalVolume"]);
        Assert.Equal(new Reading(18, ReadingQuality.Good), Shown.Readings["sstRate"]);
    }

    [Fact]
    public void LeadOffIsShownFromItsEventUntilAStatusSaysOtherwise()
    {
        _bench.Hear(_box.Status(10), _box.Alert(10.5, "lead off", active: true));
        Assert.Equal(["ECG: lead off"], Shown.Alerts);

        _bench.Hear(_box.Status(11, ecgFault: "lead off"));
        Assert.Equal(["ECG: lead off"], Shown.Alerts);
        Assert.Null(Shown.Readings["heartRate"].Value);

        _bench.Hear(_box.Status(12));
        Assert.Empty(Shown.Alerts);
    }

    [Theory]
    [InlineData(970, 1)]
    [InlineData(400, 0)]
    public void AnEventThatIsDatedBackIsAnAlertAndOneFromAQueueIsNone(double timeS, int alerts)
    {
        _bench.Hear(_box.Status(1000), _box.Alert(timeS, "saturation", active: true));

        Assert.Equal(Enumerable.Repeat("Flow: sensor over range", alerts), Shown.Alerts);
        Assert.Equal(1000, Shown.TrialS);
    }

    [Fact]
    public void ALeakStandsUntilItsEventOfEnding()
    {
        _bench.Hear(_box.Status(100), _box.Alert(70, "leak", active: true), _box.Status(101), _box.Alert(101, "lead off", active: false));
        Assert.Equal(["Flow: leak or bias flow"], Shown.Alerts);

        _bench.Hear(_box.Alert(90, "leak", active: false));
        Assert.Empty(Shown.Alerts);
    }

    [Fact]
    public void AnOverdueRateIsShownAsDoubtful()
    {
        var overdue = new { quality = "doubtful", reason = "overdue", rateBpm = 20 };

        _bench.Hear(_box.Live(new { type = "status", timeS = 50, flow = overdue, ecg = overdue }));

        Assert.Equal(new Reading(20, ReadingQuality.Doubtful, "Breaths overdue"), Shown.Readings["breathRate"]);
        Assert.Equal(new Reading(20, ReadingQuality.Doubtful, "Beats overdue"), Shown.Readings["heartRate"]);
    }

    [Theory]
    [InlineData(50, true)]
    [InlineData(40, false)]
    public void WinsIntervalSaysWhetherItHoldsTheReference(double win, bool holds)
    {
        _bench.Hear(_box.Window(0, win), _box.Status(200));

        Assert.Equal(new ReadingInterval(win / 2, win * 2, holds), Shown.Readings["win"].Interval);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(20, 1)]
    public void TheWaitForATrialsFirstBeatIsNoAlert(double timeS, int alerts)
    {
        _bench.Hear(_box.Status(timeS, ecgFault: "too few beats"));

        Assert.Equal(alerts, Shown.Alerts.Count);
    }

    [Fact]
    public void ABoxThatFailedItsSelfTestShowsNoNumber()
    {
        _bench.Hear(_box.Hello(passed: false), _box.Window(0), _box.Status(200));

        Assert.Equal(["Self-test failed"], Shown.Alerts);
        AssertNoNumbers();
        Assert.Null(_bench.Box.Windows.Single().Readings["win"].Value);
    }

    [Fact]
    public void ANewTrialStartsEmptyAndTakesNoWindowOfTheOneBefore()
    {
        _bench.Hear(_box.Hello(), _box.Window(0), _box.Status(200));
        var queued = _box.Window(1);
        _box.Trial = 1;

        _bench.Hear(_box.Status(1), queued);

        Assert.Empty(_bench.Box.Windows);
        Assert.Equal(("bed-4", 1), (Shown.Name, Shown.TrialS));
    }

    [Fact]
    public void AQueuedWindowOfAnEarlierBootDoesNotDisplaceThePresentOne()
    {
        _bench.HearFrom("bed-4", _box.Status(5), new ScriptedBox(boot: 99).Window(7), _box.Status(6));

        Assert.Empty(_bench.Box.Windows);
        Assert.Empty(Shown.Alerts);
        Assert.Equal(6, Shown.TrialS);
    }

    [Fact]
    public void TwoBoxesUnderOneNameShowNoNumberUntilOneLeaves()
    {
        var twin = new ScriptedBox(boot: 2);

        _bench.HearFrom("edge", _box.Status(5), twin.Status(900), _box.Status(6), twin.Status(901));
        Assert.Equal(["Two boxes share this name"], Shown.Alerts);
        AssertNoNumbers();

        _bench.Time.Advance(TimeSpan.FromSeconds(6));
        _bench.HearFrom("edge", _box.Status(22));
        Assert.Equal((22, 72), (Shown.TrialS, Shown.Readings["heartRate"].Value));
    }

    [Fact]
    public async Task AReplayNeverCallsItselfLive()
    {
        var replay = new Bench { Origin = Origin.Replay };
        replay.Hear(_box.Status(1));
        Assert.Equal(Presence.Replay, replay.Box.Summary.Presence);

        await replay.Station.RunAsync(TestContext.Current.CancellationToken);
        Assert.Equal((Presence.Ended, null), (replay.Box.Summary.Presence, replay.Box.Summary.Readings["heartRate"].Value));
    }

    [Fact]
    public void ALostWaveIsAGapInTheTrace()
    {
        _bench.Hear(_box.Wave(0), _box.Wave(2));

        var flow = _bench.Box.Flow!;
        Assert.Equal(1.5, flow.EndS);
        Assert.Equal(Enumerable.Range(0, 75).Select(frame => frame / 25 == 1 ? (double?)null : ScriptedBox.LevelAt(frame) / 100.0), flow.Samples[^75..]);
    }

    [Fact]
    public void WindowsAndBoxesAreBounded()
    {
        _bench.HearFrom("first", Enumerable.Range(0, LiveTrial.MostWindows + 5).Select(number => _box.Window(number)));
        Assert.Equal((LiveTrial.MostWindows, 5 * 180), (_bench.Box.Windows.Count, _bench.Box.Windows[0].StartS));

        for (var i = 0; i < Station.MostBoxes; i++)
        {
            _bench.HearFrom($"box-{i}", "noise");
        }

        Assert.Equal(Station.MostBoxes, _bench.Station.Boxes.Count());
        Assert.Contains("neither shown nor recorded", _bench.Station.View().Alerts.Single());
    }

    private void AssertNoNumbers() => Assert.All(Shown.Readings.Values, reading => Assert.Equal((null, null), (reading.Value, reading.Interval)));
}
