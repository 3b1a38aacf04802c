namespace Edge.Analysis;

/// <summary>A file or a record cannot be read or analysed. The message is one line that names the cause, and any option that would help.</summary>
public sealed class AnalysisException : IOException
{
    internal AnalysisException(string message, Exception? inner = null)
        : base(message, inner)
    {
    }
}
