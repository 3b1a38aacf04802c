// The breathing rate and WIN of every 3 minutes: computed from a recording, or as the box itself wrote them into its log.
using Edge.Analysis;

try
{
    using var records = args[0].EndsWith(".edgelog", StringComparison.Ordinal) ? RecordSource.Open(args[0]) : RecordSource.Analyze(args[0]);
    foreach (var window in records.Where(record => record.Type == "window"))
    {
        Console.WriteLine($"From {window.Number("startS")} s: {window.Number("flow.rateBpm"):F1} a minute, WIN {window.Number("flow.win"):F1}, {window.Text("flow.quality")}");
    }

    foreach (var warning in records.Warnings)
    {
        Console.Error.WriteLine(warning);
    }

    return 0;
}
catch (AnalysisException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}
