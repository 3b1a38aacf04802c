namespace Edge.IO.Serial;

/// <summary>
/// The box's runtime prints a trace of every exception, even a caught one, wherever the console happens to be. Each failed
/// attempt to reach the broker thus cuts a record in two. This joins the pieces again, and the checksum judges the result.
/// </summary>
/// <param name="onLine">Takes each line; those of a trace come before the record that they cut.</param>
internal sealed class TraceSplicer(Action<string> onLine)
{
    private const string TraceMark = "    ++++ ";

    private string _held = "";

    public void Take(string line)
    {
        var traceAt = line.IndexOf(TraceMark, StringComparison.Ordinal);
        var continues = !line.StartsWith("{\"type\"", StringComparison.Ordinal) && (traceAt >= 0 || line.EndsWith('}'));
        if (_held.Length > 0 && (!continues || _held.Length + line.Length > SerialLineReader.LongestLine))
        {
            onLine(_held);
            _held = "";
        }

        onLine(traceAt < 0 ? _held + line : line[traceAt..]);
        _held = traceAt < 0 ? "" : _held + line[..traceAt];
    }
}
