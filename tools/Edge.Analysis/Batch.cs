using Edge.Analysis.Input;
using Edge.Analysis.Records;
using Edge.Recordings.Messages;

namespace Edge.Analysis;

/// <summary>One file's records, or its failure and no records.</summary>
internal sealed record FileResult(string Path, IReadOnlyList<RecordLine> Lines, IReadOnlyList<Message> Warnings, Message? Failure);

/// <summary>Analyses many files on all cores, and goes on past a bad one.</summary>
internal static class Batch
{
    /// <summary>The results in the order of the paths, each as soon as it and those before it are done.</summary>
    public static IEnumerable<FileResult> Run(IReadOnlyList<string> paths, InputOptions input, int? trial, AnalysisOptions options)
    {
        // Work runs only so far ahead of the reader, which bounds the memory that waiting results take.
        var cores = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount).ConcurrentScheduler;
        var started = new Queue<Task<FileResult>>();
        for (var next = 0; next < paths.Count || started.Count > 0;)
        {
            while (next < paths.Count && started.Count < 4 * Environment.ProcessorCount)
            {
                var path = paths[next++];
                started.Enqueue(Task.Factory.StartNew(() => Analyze(path, input, trial, options), CancellationToken.None, TaskCreationOptions.None, cores));
            }

            yield return started.Dequeue().GetAwaiter().GetResult();
        }
    }

    private static FileResult Analyze(string path, InputOptions input, int? trial, AnalysisOptions options)
    {
        try
        {
            using var opened = AnalysisInput.Open(path, input, trial);
            return new FileResult(path, [.. opened.Records(options)], [.. opened.Warnings], null);
        }
        catch (Exception failure) when (UserException.Covers(failure))
        {
            return new FileResult(path, [], [], Message.Of(failure));
        }
    }
}
