using System.Text;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.IO;

namespace Edge.Analysis.Tests.Logs;

public sealed class LogFileTests : IDisposable
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 2, 12, 0, 0, TimeSpan.FromHours(1));

    private readonly TempFolder _folder = new();
    private readonly ScriptedBox _box = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ALogOfTheDemoSaysThatItsPatientIsSimulated()
    {
        var path = _folder.PathOf("demo.edgelog");
        using (var writer = new LogWriter(LogWriter.CreateFile(path), new LogHeader(Noon, "0.1.0", LogHeader.DemoSource)))
        {
            writer.Append(0, LogEntryKind.Received, _box.Hello());
        }

        var log = LogFile.Open(path);
        Assert.Contains("The patient is simulated.", Warnings(log));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(4096)]
    public void FramesKeepTheirPlaceAroundALateStartALossAndADuplicate(int framesPerRead)
    {
        var repeated = _box.Wave(2);
        var log = LogFile.Open(Write([repeated, repeated, _box.Wave(3), _box.Hello(), _box.Wave(5)]));

        var (flow, ecg) = ReadAll(log, log.Choose(), framesPerRead);

        var expected = Enumerable.Range(0, 150).Select(frame => frame / 25 is 2 or 3 or 5 ? ScriptedBox.LevelAt(frame) : Sampling.Missing).ToList();
        Assert.Equal(expected, flow);
        Assert.Equal(expected.SelectMany(level => Enumerable.Repeat(level == Sampling.Missing ? level : (short)-level, 5)), ecg);
        Assert.Equal(
            ["Recording began 0:01 into the trial; the time before is a gap.", "0.5 s of waveforms did not arrive, and are gaps."],
            Warnings(log));
    }

    [Fact]
    public void TrialsAndBootsAreKeptApartAndTheLongestIsChosen()
    {
        List<string> lines = [_box.Hello(), _box.Wave(0)];
        _box.Trial = 1;
        lines.AddRange([_box.Wave(0), _box.Wave(1), _box.Wave(2)]);
        lines.Add(new ScriptedBox(boot: 2).Wave(0));

        var log = LogFile.Open(Write(lines));

        Assert.Equal([25, 75, 25], log.Trials.Select(trial => ReadAll(log, trial).Flow.Count));
        Assert.Equal([true, true, false], log.Trials.Select(trial => trial.IsWhole));
        Assert.Equal(2, log.Choose().Number);
        Assert.Equal(Noon.AddSeconds(1), log.Choose().Started);
        Assert.Contains("choose with AnalysisSettings.Trial", Warnings(log).Single());
        Assert.Contains("no trial 4", Assert.Throws<UserException>(() => log.Choose(4)).Message);
    }

    [Fact]
    public void ABoxSwappedOnTheCableIsAWarning()
    {
        var other = new ScriptedBox(boot: 2);

        var log = LogFile.Open(Write([_box.Hello("bed-4"), _box.Wave(0), other.Hello("bed-9"), other.Wave(0), other.Wave(1)]));

        Assert.Contains("The log holds more than one box. Trial 2 is from bed-9.", Warnings(log));
    }

    [Theory]
    [InlineData("calibrated", BreathingSignal.CalibratedFlow)]
    [InlineData("nominal", BreathingSignal.NominalFlow)]
    [InlineData(null, BreathingSignal.NominalFlow)]
    public void FlowIsCalibratedOnlyIfTheBoxSaidSo(string? said, BreathingSignal expected)
    {
        var log = LogFile.Open(Write(said is null ? [_box.Wave(0)] : [_box.Wave(0), _box.Hello(flow: said)]));

        using var frames = new LogFrames(log, log.Choose());

        Assert.Equal(expected, frames.Breathing);
    }

    [Fact]
    public void ALogWithoutWaveformsGivesTheBoxsOwnRecords()
    {
        var log = LogFile.Open(Write([_box.Window(0, win: 55), _box.Window(1, win: 66)]));

        Assert.Equal([55, 66], log.Records(log.Choose()).Select(line => ((WindowRecord)line.Record).Flow!.Win));
        Assert.Contains("no waveforms", Assert.Throws<UserException>(() => new LogFrames(log, log.Choose())).Message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void APlainCaptureOpensAsALog(string encoding)
    {
        var path = _folder.PathOf("capture.txt");
        File.WriteAllText(path, $"ESP-ROM:esp32s3\r\n\0\u00ff\r\n{_box.Hello()}\r\n{_box.Wave(0)}\r\n", Encoding.GetEncoding(encoding));

        Assert.True(LogFile.IsLog(path));
        Assert.True(LogFile.Open(path).Choose().IsWhole);
    }

    [Fact]
    public void OtherFilesAreNotLogs()
    {
        Assert.False(LogFile.IsLog(_folder.Write("flow.csv", "time,flow\n0,1\n")));
        Assert.False(LogFile.IsLog(_folder.Write("one-line.dat", new string('x', 100_000))));
        Assert.False(LogFile.IsLog(_folder.PathOf("absent")));
        Assert.False(LogFile.IsLog(_folder.Root));
    }

    [Fact]
    public void ALogCutAnywhereKeepsEveryWholeLine()
    {
        var whole = File.ReadAllText(Write([_box.Hello(), _box.Wave(0), _box.Wave(1)]));
        var lastLine = whole.LastIndexOf('\n', whole.Length - 2) + 1;

        for (var length = lastLine; length < whole.Length - 1; length += 3)
        {
            Assert.Equal(25, LogFile.Open(_folder.Write("cut", whole[..length])).Choose().Frames);
        }
    }

    [Fact]
    public void ADamagedLogGivesTrueSamplesOrARefusal()
    {
        var whole = File.ReadAllBytes(Write([_box.Hello(), .. Enumerable.Range(0, 4).Select(i => _box.Wave(i))]));
        var random = new Random(5);
        var opened = 0;
        for (var round = 0; round < 200; round++)
        {
            var bytes = whole.ToArray();
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(_folder.PathOf("damaged"), bytes);
            try
            {
                var log = LogFile.Open(_folder.PathOf("damaged"));
                Assert.All(ReadAll(log, log.Choose()).Flow.Index(), at => Assert.Contains(at.Item, new[] { ScriptedBox.LevelAt(at.Index), Sampling.Missing }));
                opened++;
            }
            catch (UserException refusal)
            {
                Assert.Matches("header|version", refusal.Message);
            }
        }

        Assert.InRange(opened, 150, 200);
    }

    [Fact]
    public void TheKeptSampleOfVersionOneStillOpens()
    {
        var log = LogFile.Open(Repository.PathOf("host-tests/Edge.Analysis.Tests/Logs/version-1.edgelog"));

        Assert.Equal("A synthetic patient", log.Header!.Note);
        Assert.Equal(default(LineCounts) with { Records = 12, Noise = 1, Disconnections = 1 }, log.Counts);
        Assert.True(log.Choose().IsWhole);
        Assert.Equal([-603, -473, -403], ReadAll(log, log.Choose()).Flow[..3]);
    }

    [Fact]
    public void ALaterVersionIsRefusedByName()
    {
        var path = _folder.Write("future.edgelog", """{"format":"edge-log","version":2}""");

        Assert.Contains("version 2", Assert.Throws<UserException>(() => LogFile.Open(path)).Message);
    }

    [Fact]
    public void AHostileLabelStaysInsideTheFolderAndNoFileIsOverwritten()
    {
        var first = LogWriter.FreePath(_folder.Root, Noon, "../<b>=1+1");
        LogWriter.CreateFile(first).Dispose();

        Assert.Equal(_folder.PathOf("20260302-120000-____b__1_1.edgelog"), first);
        Assert.Equal(_folder.PathOf("20260302-120000-____b__1_1-2.edgelog"), LogWriter.FreePath(_folder.Root, Noon, "../<b>=1+1"));
        Assert.Throws<IOException>(() => LogWriter.CreateFile(first));
    }

    [Fact]
    public void NoiseCannotForgeAnEntry()
    {
        using var reader = new LogReader(Write(["a\n5 - b\u001b[2J"]));

        Assert.Equal(new LogEntry(500, LogEntryKind.Received, "a\uFFFD5 - b\uFFFD[2J"), reader.Read());
        Assert.Null(reader.Read());
    }

    private static string[] Warnings(LogFile log) => [.. log.Warnings(log.Choose()).Select(warning => warning.ToString())];

    private static (List<short> Flow, List<short> Ecg) ReadAll(LogFile log, LogTrial trial, int framesPerRead = 64)
    {
        using var frames = new LogFrames(log, trial);
        var (flow, ecg) = (new short[framesPerRead], new short[5 * framesPerRead]);
        (List<short> Flow, List<short> Ecg) all = ([], []);
        while (frames.Read(flow, ecg) is > 0 and var count)
        {
            all.Flow.AddRange(flow[..count]);
            all.Ecg.AddRange(ecg[..(5 * count)]);
        }

        return all;
    }

    /// <summary>A log whose lines came half a second apart.</summary>
    private string Write(IEnumerable<string> lines)
    {
        var path = LogWriter.FreePath(_folder.Root, Noon, "test");
        using var writer = new LogWriter(LogWriter.CreateFile(path), new LogHeader(Noon, "0.1.0", "USB"));
        foreach (var (index, line) in lines.Index())
        {
            writer.Append(500 * (index + 1), LogEntryKind.Received, line);
        }

        return path;
    }
}
