using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Edge.Analysis;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Reports.Export;
using Edge.Reports.Trials;

namespace Edge.Reports.Tests.Export;

public sealed class EdfExportTests : IDisposable
{
    private readonly TrialFiles _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void BiosigReadsTheSameSamplesStartAndAnnotations()
    {
        var biosig = Needs.Program("save2gdf");
        var trial = _files.WithWaveforms(200.5, gapFromS: 190, gapToS: 193);
        var path = Export(trial);

        Assert.Equal(0, Command.Run(biosig, ["-f=ASCII", path, _files.Folder.PathOf("read.txt")]).ExitCode);
        foreach (var (channel, signal) in trial.Signals.Index())
        {
            var read = File.ReadLines(_files.Folder.PathOf($"read.a{channel + 1:00}")).Select(line => double.Parse(line, CultureInfo.InvariantCulture));
            var counts = read.Select(level => double.IsNaN(level) ? Sampling.Missing : (short)Math.Round(level * signal.Waveform.CountsPerUnit));
            Assert.Equal([.. signal.Read(0, 201), .. Enumerable.Repeat(Sampling.Missing, signal.Waveform.RateHz / 2)], counts);
        }

        // Biosig does not escape quotes in its JSON.
        var header = JsonNode.Parse(Command.Run(biosig, ["-JSON", path]).Output.Replace("\"two\"", "two", StringComparison.Ordinal))!;
        var events = header["EVENT"]!.AsArray().ToLookup(entry => (string)entry!["Description"]!, entry => (StartS: (double)entry!["POS"]!, LengthS: (double?)entry["DUR"]));
        Assert.Equal(TrialFiles.Started.DateTime, DateTime.Parse((string)header["StartOfRecording"]!, CultureInfo.InvariantCulture), TimeSpan.FromSeconds(1));
        Assert.Equal(trial.All<BreathRecord>().Select(breath => breath.TimeS), events["Breath"].Select(breath => breath.StartS));
        Assert.Equal(trial.All<BeatRecord>().Count(), events["Beat"].Count() + events["Ectopic beat"].Count());
        Assert.Equal([(190, 3), (200.5, 0.5)], events["ECG missing"]);
        Assert.Equal([(0, 180)], events[$"WIN {trial.Windows[0].Flow!.Win:F1}: good"]);
        Assert.Equal([(0, 180)], events[$"90% interval of WIN: {trial.Windows[0].Flow!.WinLow:F1} to {trial.Windows[0].Flow!.WinHigh:F1}"]);
        Assert.Contains(events, named => named.Key.EndsWith("</script>   two lines", StringComparison.Ordinal));
    }

    [Fact]
    public void TheExportGivesTheSameWindowsAgain()
    {
        var trial = _files.WithWaveforms(360);

        var again = _files.Open(Export(trial));

        Assert.Equal(2, again.Windows.Count);
        Assert.Equal(trial.Windows, again.Windows);
        Assert.Empty(again.Input.Warnings);
    }

    [Fact]
    public void NominalFlowDoesNotComeBackAsCalibrated() =>
        Assert.Null(_files.Open(Export(_files.WithWaveforms(180, "nominal"))).Windows[0].Flow!.Win);

    [Fact]
    public void AGapDoesNotComeBackAsGoodSignal()
    {
        var trial = _files.WithWaveforms(180, gapFromS: 60, gapToS: 140);

        var again = _files.Open(Export(trial)).Windows[0];

        Assert.Equal((Quality.Unusable, trial.Windows[0].Ecg!.Quality), (again.Flow!.Quality, again.Ecg!.Quality));
        Assert.NotEqual(Quality.Good, again.Ecg.Quality);
    }

    [Fact]
    public void TheHeaderIsPrintableAsciiWhateverTheBoxIsCalled()
    {
        var header = Encoding.Latin1.GetString(File.ReadAllBytes(Export(_files.WithWaveforms(2))), 0, 4 * 256);

        Assert.Matches("^[ -~]+$", header);
        Assert.Equal("Startdate 01-MAR-2026 X X Edge_=1+1<img_src=x_onerror=alert(1)>../_", header[88..168].TrimEnd());
    }

    [Fact]
    public void ALogWithNoWaveformsIsRefusedBeforeAnythingIsWritten()
    {
        var job = new ExportJob(_files.Folder.PathOf("a.edf"), _files.Folder.PathOf("a.csv"), null, null, null, Force: false);

        Assert.Contains("no waveforms", Assert.Throws<UserException>(() => job.Write(_files.ResultsOnly(), warning => Assert.Fail(warning.ToString()))).Message, StringComparison.Ordinal);
        Assert.DoesNotContain(job.Paths, File.Exists);
    }

    private string Export(TrialResults trial)
    {
        var path = _files.Folder.PathOf("trial.edf");
        new ExportJob(path, null, null, null, null, Force: false).Write(trial, warning => Assert.Fail(warning.ToString()));
        return path;
    }
}
