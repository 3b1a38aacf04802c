using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Dsp;
using Edge.Recordings.Messages;

namespace Edge.Reports.Cohort;

/// <summary>Runs the box's own pipeline on each subject's trial, so that a cut-off is on the scale of the box's WIN.</summary>
/// <param name="folder">Where the table's names are looked for.</param>
/// <param name="input">How every recording is read.</param>
/// <param name="goodOnly">Leaves out doubtful windows as well as unusable ones.</param>
/// <param name="naming">What the options are called in a subject's warnings.</param>
internal sealed class CohortReader(string folder, InputOptions input, bool goodOnly, OptionNaming naming)
{
    /// <summary>Uses all cores, and goes on past a bad file. <paramref name="done"/> is called after each subject, from any thread.</summary>
    public Subject[] Analyze(IReadOnlyList<Subject> subjects, Action done)
    {
        var paths = subjects.Select(subject => Locate(subject.Name)).ToArray();
        if (paths.Index().GroupBy(entry => entry.Item).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new UserException($"'{subjects[repeated.Last().Index].Name}' is in the table twice; the statistics need one row for each patient.");
        }

        var analysed = new Subject[subjects.Count];
        Parallel.For(0, subjects.Count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
        {
            analysed[i] = Analyze(subjects[i], paths[i]);
            done();
        });
        return analysed;
    }

    /// <summary>A name may lack its ending, where only one recording fits it.</summary>
    private string Locate(string name)
    {
        var path = Path.GetFullPath(name, Path.GetFullPath(folder));
        var parent = Path.GetDirectoryName(path);
        if (File.Exists(path) || !Directory.Exists(parent))
        {
            return path;
        }

        return File.Exists(path + ".hea") ? path + ".hea"
            : Directory.GetFiles(parent).Where(file => file.StartsWith(path + ".", StringComparison.Ordinal)).ToArray() is [var only] ? only
            : path;
    }

    private Subject Analyze(Subject subject, string path)
    {
        try
        {
            var trial = FrameExcerpt.Read(path, input, subject.StartS, SymbolicPaper.TrialSeconds);
            var records = trial.Analyze();
            var window = records.OfType<WindowRecord>().FirstOrDefault();
            var breathing = window?.Breathing;
            return subject with
            {
                Window = window,
                Symbols = records.OfType<JsdRecord>().FirstOrDefault(symbols => symbols.Final),
                Warnings = [.. trial.Warnings.Select(warning => warning.Text(naming))],
                LeftOut = breathing?.Quality switch
                {
                    null when trial.Breathing == BreathingSignal.None => "It has no breathing signal.",
                    null => $"The trial lasts {trial.Seconds:F0} s, under the {Sampling.WindowSeconds} s of a window.",
                    Quality.Unusable => $"Its first window is unusable ({PlainReason.Of(breathing.Reason)}).",
                    Quality.Doubtful when goodOnly => $"Its first window is doubtful ({PlainReason.Of(breathing.Reason)}).",
                    _ => null,
                },
            };
        }
        catch (Exception failure) when (UserException.Covers(failure))
        {
            // The report is passed on, and need not carry this machine's folders.
            return subject with { LeftOut = Message.Of(failure).Replace(path, Path.GetFileName(path)).Text(naming) };
        }
    }
}
