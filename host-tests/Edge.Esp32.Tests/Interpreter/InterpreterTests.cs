using System;
using System.Diagnostics;
using System.IO;
using System.Text;
using Edge.Analysis.Records;
using Edge.Replay;
using Edge.Setup.Flashing;

namespace Edge.Esp32.Tests.Interpreter;

/// <summary>The firmware on the first seven minutes of theatre1: two whole windows, and the time to analyse the second.</summary>
public sealed class InterpreterTests
{
    private static readonly Lazy<string[]> Theatre = new(() => Tape.Of(Needs.Data("theatre/theatre1.hea"), minutes: 7));

    [Fact]
    public void OnTheDesktopTheTapeGivesWholeResultsAndTakesEveryPath() => AssertWholeRun(OnDesktop());

    [Fact]
    public void TheRealInterpreterPassesTheSelfTestAndGivesTheDesktopsRecords()
    {
        if (RealInterpreter.FromEnvironment() is not { } interpreter)
        {
            Assert.Skip($"Point {RealInterpreter.HostVariable} at a nanoCLR host and {RealInterpreter.ProcessorVariable} at a metadata processor.");
            return;
        }

        var expected = OnDesktop();
        var clock = Stopwatch.StartNew();
        using var folder = new TempFolder();
        var libraries = interpreter.ProcessLibraries(folder);
        AssertReadRightly(libraries, folder);
        var run = interpreter.Play(libraries, Theatre.Value);

        // The host prints its own lines around the program's, traces each exception, and exits with 0 even when nothing loaded.
        var lines = run.Lines.SkipWhile(line => line != "Ready.").Skip(1).TakeWhile(line => line != "Done.").Where(line => !line.Contains("++++", StringComparison.Ordinal)).ToArray();
        Assert.True(lines.Length > 0, run.Output + run.Error);
        foreach (var (number, (desktop, interpreted)) in expected.Zip(lines).Index())
        {
            Assert.True(desktop == interpreted, $"Line {number + 1} differs.\nDesktop:     {desktop}\nInterpreter: {interpreted}");
        }

        Assert.Equal(expected.Length, lines.Length);
        AssertWholeRun(lines);
        TestContext.Current.TestOutputHelper!.WriteLine($"{lines.Length} lines, {lines.Sum(line => line.Length + 1)} bytes, identical; {clock.Elapsed.TotalSeconds:0.0} s.");
        Assert.True(WireLine.Parse(lines[0]).Record is HelloRecord { SelfTest.Passed: true }, "The self-test failed, as it did on the desktop.");
    }

    // What AssemblySizeTests and edge flash assume of .pe files, against real ones. The last is CoreLibrary's.
    private static void AssertReadRightly(string[] libraries, TempFolder folder)
    {
        var files = libraries.Select(File.ReadAllBytes).ToList();
        Assert.Equal(RealInterpreter.Libraries.Select(library => ByteCode.Predicted(library)), files.SkipLast(1).Select(file => ByteCode.In(file)));

        var image = folder.PathOf("image.bin");
        File.WriteAllBytes(image, [.. files.SelectMany(file => file.Concat(new byte[-file.Length & 3]))]);
        Assert.Equal(["mscorlib"], DeploymentImage.NativeAssembliesOf(image).Select(assembly => assembly.Name));
    }

    private static string[] OnDesktop()
    {
        var text = new StringBuilder();
        new TapeBoard(Theatre.Value, piece => text.Append(piece)).Play();
        return text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    // Two runs that agree on nothing but failures would prove little.
    private static void AssertWholeRun(string[] lines)
    {
        var byLink = lines.ToLookup(line => line.StartsWith(TapeBoard.Published, StringComparison.Ordinal), WireLine.Parse);
        var records = byLink[false].Select(line => line.Record).ToList();

        // The fault may tear one line, and is told in one of plain words.
        Assert.InRange(records.Count(record => record is null), 1, 2);
        Assert.True(records[0] is HelloRecord { Settings: "loaded", Flow: "calibrated", Fault: null }, lines[0]);

        var windows = records.OfType<WindowRecord>().ToList();
        Assert.Equal([180, 360], windows.Select(window => window.EndS));
        Assert.All(windows, window => Assert.True(window is { Flow: { Win: > 0, Rsbi: > 0 }, Ecg.HeartRateBpm: > 0 }));
        Assert.Equal(windows.Select(window => window.Seq), byLink[true].Select(line => line.Record).OfType<WindowRecord>().Select(window => window.Seq));
        Assert.Contains(records, record => record is JsdRecord { Final: true });
        Assert.Contains(records, record => record is StatusRecord { Missed: > 0, Link: "unreachable" });
        Assert.Contains(records, record => record is EventRecord { Name: "lead off" });
        Assert.Contains(records, record => record is EventRecord { Name: "zero refused", Trial: 1 });
        Assert.Equal([null, nameof(InvalidOperationException)], records.OfType<HelloRecord>().Select(hello => hello.Fault).Distinct());
        Assert.InRange(records.OfType<BeatRecord>().Count(), 300, 700);
        Assert.InRange(records.OfType<BreathRecord>().Count(), 60, 200);
    }
}
