using Edge.Analysis.Input;
using Edge.Dsp.Synchrosqueezing;
using Edge.Firmware.Configuration;
using Edge.Simulator.Board;
using Edge.Simulator.Metering;
using Edge.Simulator.Patient;

namespace Edge.Simulator.Budget;

/// <summary>Measures the nanoFramework build with everything on. Each figure is the highest that was met.</summary>
internal static class BudgetMeter
{
    // The scenarios' faults lie in the second window, which is analysed during the third.
    private const int ShortSeconds = 3 * Dsp.Sampling.WindowSeconds;

    // Past the 30-minute record, with no broker until the outbox has overflowed, and then the wait to reconnect.
    private const int LongSeconds = 3300;

    /// <summary>When the long run has no broker.</summary>
    public static Period Outage { get; } = new(10, 3160);

    /// <summary>A calibrated box with a broker, a login and a certificate, and every setting as long as it may be.</summary>
    public static BoxOptions EverythingOn
    {
        get
        {
            const string Begin = "-----BEGIN CERTIFICATE-----\n", End = "\n-----END CERTIFICATE-----\n";
            var options = new BoxOptions { Network = new MemoryBroker(), BootId = 1_000_000_000 };
            var settings = options.CalibratedSettings();
            settings.BoxName = new string('b', Settings.LongestName);
            (settings.BrokerHost, settings.BrokerUser, settings.BrokerPassword) = (Longest('h'), Longest('u'), Longest('p'));
            var lines = new string('A', Settings.LongestCertificate).Chunk(64).Select(line => new string(line));
            settings.BrokerCertificate = Begin + string.Join('\n', lines)[..(Settings.LongestCertificate - Begin.Length - End.Length)] + End;
            return options with { ReadSettings = () => SettingsFile.Write(settings) };

            static string Longest(char letter) => new(letter, Settings.LongestText);
        }
    }

    /// <summary>On every synthetic patient. <paramref name="onProgress"/> is told the share done.</summary>
    public static BudgetFigures Measure(Action<double>? onProgress = null) => Measure(
        [
            (() => new SyntheticPatient(Scenario.Irregular, LongSeconds), EverythingOn with { BrokerOutages = [Outage] }),
            .. Scenario.All.Where(scenario => scenario != Scenario.Irregular)
                .Select(scenario => ((Func<IFrameSource>)(() => new SyntheticPatient(scenario, ShortSeconds)), EverythingOn)),
        ],
        onProgress);

    /// <summary>On one recording, which is opened once for each count.</summary>
    public static BudgetFigures Measure(Func<IFrameSource> open, Action<double>? onProgress = null) => Measure([(open, EverythingOn)], onProgress);

    private static BudgetFigures Measure(List<(Func<IFrameSource> Open, BoxOptions Box)> cases, Action<double>? onProgress)
    {
        var build = new MeteredBuild();
        var profiled = new MeteredBuild(profile: true);
        var counts = 0;
        T Count<T>(Func<IFrameSource> open, Func<IFrameSource, T> count)
        {
            onProgress?.Invoke(counts++ / (3.0 * cases.Count));
            using var source = open();
            return count(source);
        }

        var runs = cases.ConvertAll(run => (
            Loop: Count(run.Open, source => new LoopMeter(profiled, source, run.Box)),
            FlowSst: Count(run.Open, source => WindowMeter.Dearest(build, source, withEcg: false)),
            Window: Count(run.Open, source => WindowMeter.Dearest(build, source, source.HasEcg))));
        object transform = build.New<FlowTransform>((object)build.New<Synchrosqueezer>());
        return new BudgetFigures(
            runs.Select(run => run.Loop.Loop).MaxBy(loop => loop?.Cost),
            runs.Max(run => run.FlowSst),
            runs.Max(run => run.Window),
            runs.Max(run => run.Loop.SampleCost),
            runs.Max(run => run.Loop.OutputCost),
            runs.Max(run => run.Loop.WorstPassCost),
            build.BytesOf(transform, typeof(Synchrosqueezer).Namespace!, typeof(Dsp.FixedPoint.IntMath).Namespace!),
            runs.Max(run => run.Loop.AppBytes),
            runs.Max(run => run.Loop.AllocatedBytesPerSecond));
    }
}
