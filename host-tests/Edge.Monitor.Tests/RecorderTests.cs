using Edge.Analysis;
using Edge.Analysis.Logs;
using Edge.Monitor.Links;
using Edge.Monitor.Views;

namespace Edge.Monitor.Tests;

public sealed class RecorderTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ScriptedBox _box = new();
    private long _room = long.MaxValue;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryLineIsInTheLogAtOnce()
    {
        using var recorder = NewRecorder();
        var hello = _box.Hello();
        string[] lines = ["boot noise", hello, hello, _box.Wave(0)[..30]];

        new Bench(recorder).Hear(lines);

        using var reader = new LogReader(recorder.Paths.Single());
        Assert.Equal(lines, lines.Select(_ => reader.Read()?.Text));
    }

    [Fact]
    public void AFullDiskIsShownWhileTheViewGoesOnAndTheLogStaysReadable()
    {
        using var recorder = NewRecorder();
        var bench = new Bench(recorder);
        bench.Hear(_box.Hello(), _box.Wave(0));

        _room = 50;
        bench.Hear(_box.Wave(1), _box.Status(1));
        Assert.Equal(RecordingState.Failing, bench.Station.View().Recording);
        Assert.EndsWith("the disk is full", bench.Station.View().Alerts.Single());
        Assert.Equal(72, bench.Box.Summary.Readings["heartRate"].Value);
        Assert.Equal(25, LogFile.Open(recorder.Paths.Single()).Choose().Frames);

        _room = long.MaxValue;
        bench.Hear(_box.Wave(2));
        var log = LogFile.Open(recorder.Paths.Single());
        Assert.Equal(RecordingState.On, bench.Station.View().Recording);
        Assert.Equal((50, 25), (log.Choose().Frames, log.Choose().LostFrames));
        Assert.Contains("The recorder noted: 2 lines could not be written: the disk is full.", log.Faults(log.Choose()));
    }

    [Fact]
    public void ADiskFullBeforeTheFirstLineLeavesNoEmptyFiles()
    {
        using var recorder = NewRecorder();
        _room = 0;

        new Bench(recorder).Hear(_box.Hello(), _box.Wave(0));

        Assert.Empty(Directory.GetFiles(_folder.Root));
        Assert.Equal(2, recorder.LostLines);
    }

    [Fact]
    public void HostileNamesGetALogEachInsideTheFolderAndStayWholeInIt()
    {
        string[] names = ["../x", "..\\x", "<b>x", "=1+x", "CON", "con", new('n', 300)];
        using var recorder = NewRecorder(note: "</script>\n=cmd()");
        var bench = new Bench(recorder);

        Array.ForEach(names, name => bench.HearFrom(name, _box.Hello()));

        var headers = Directory.GetFiles(_folder.Root).Select(path => LogFile.Open(path).Header!).ToList();
        Assert.Equal(names.Order(StringComparer.Ordinal), headers.Select(header => header.Box).Order(StringComparer.Ordinal));
        Assert.All(headers, header => Assert.Equal("</script>\n=cmd()", header.Note));
        Assert.All(recorder.Paths, path => Assert.Matches(@"^[\w-]+\.edgelog$", Path.GetFileName(path)));
    }

    [Fact]
    public void AFolderThatCannotBeMadeIsRefusedAtTheStart()
    {
        var refusal = Assert.Throws<UserException>(() => new Recorder(_folder.Write("a-file", ""), "USB", null, TimeProvider.System));

        Assert.Contains("MonitorOptions.LogFolder", refusal.Message);
    }

    [Fact]
    public async Task ARunThatCouldNotRecordEverythingEndsAsAFailure()
    {
        var link = new LosesItsFolder(_folder.PathOf("logs"), _box.Hello());
        var options = new MonitorOptions(link.Folder, Access: null, Note: null, WinReference.Published);

        var failure = await Assert.ThrowsAsync<UserException>(() => MonitorSession.RunAsync(link, options, TestContext.Current.CancellationToken));

        Assert.Contains($"not recorded in {link.Folder}", failure.Message);
    }

    private Recorder NewRecorder(string? note = null) => new(_folder.Root, "USB", note, TimeProvider.System, path => new SmallDisk(path, this));

    private sealed record LosesItsFolder(string Folder, string Line) : ILink
    {
        public string Source => "USB";

        public Origin Origin => Origin.Live;

        public Task RunAsync(ILinkListener listener, CancellationToken cancellation)
        {
            Directory.Delete(Folder);
            listener.OnEntry(null, LogEntryKind.Received, Line);
            return Task.CompletedTask;
        }
    }

    /// <summary>Writes what fits and then fails, as a filling disk does.</summary>
    private sealed class SmallDisk(string path, RecorderTests test) : FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            const int NoSpace = 28;
            var fits = (int)Math.Min(count, test._room);
            base.Write(buffer, offset, fits);
            test._room -= fits;
            if (fits < count)
            {
                throw new IOException("No space left on device", NoSpace);
            }
        }
    }
}
