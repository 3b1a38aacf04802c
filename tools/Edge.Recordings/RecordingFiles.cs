using Edge.Recordings.Edf;
using Edge.Recordings.Messages;
using Edge.Recordings.Text;
using Edge.Recordings.Wfdb;

namespace Edge.Recordings;

/// <summary>Finds recordings on disk and tells their formats apart.</summary>
internal static class RecordingFiles
{
    private static readonly string[] Extensions = [".hea", ".edf", ".bdf", ".rec", ".csv", ".tsv", ".txt", ".asc", ".dat", ".gz"];

    public static Recording Open(string path, double? rateHz, CancellationToken cancellation)
    {
        if (WfdbHeader.Find(path) is { } header)
        {
            return new WfdbRecording(header);
        }

        using var text = new TextFile(path) { Cancellation = cancellation };
        if (EdfHeader.Begins(text.FirstBytes))
        {
            return text.IsCompressed ? throw new RecordingException(path, "this is a gzipped EDF file; unpack it first.") : new EdfRecording(path);
        }

        if (OtherFormat(text) is { } other)
        {
            throw new RecordingException(path, $"this is {other}. Edge reads WFDB, EDF, BDF and text such as CSV.");
        }

        return WfdbHeader.Begins(text.Head) ? new WfdbRecording(path) : TextRecording.Load(text, rateHz);
    }

    /// <summary>Opens a file for reading, even while a logger or a spreadsheet holds it.</summary>
    public static FileStream OpenRead(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "this is a folder, not a recording."
                : !File.Exists(path) ? "there is no such file."
                : failure is UnauthorizedAccessException ? "there is no permission to read it."
                : failure.Message;
            throw new RecordingException(SafeText.Printable(path), cause, failure);
        }
    }

    public static string[] List(string folder)
    {
        var files = Directory.GetFiles(folder)
            .Where(file => !Path.GetFileName(file).StartsWith('.') && Extensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal)
            .ToArray();
        var parts = files.Where(WfdbHeader.HasExtension).SelectMany(PartsOf).Select(Path.GetFullPath).ToHashSet();
        return [.. files.Where(file => !parts.Contains(Path.GetFullPath(file)) && (WfdbHeader.Find(file) ?? file) == file)];
    }

    private static IEnumerable<string> PartsOf(string headerPath)
    {
        try
        {
            var header = WfdbHeader.Read(headerPath);
            return [.. header.Signals.Select(signal => signal.File), .. header.Segments.Select(segment => segment.HeaderPath).OfType<string>()];
        }
        catch (RecordingException)
        {
            // The header stays in the list, and opening it reports the fault.
            return [];
        }
    }

    private static string? OtherFormat(TextFile text) => text.FirstBytes switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or a workbook; unpack it, or save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Excel workbook; save the sheet as CSV",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "an HDF5 file; export it as text or EDF",
        var bytes when bytes.StartsWith("MATLAB "u8) => "a MATLAB file with no WFDB header (.hea) beside it",
        _ => text.IsBinary ? "a binary file in an unknown format, or WFDB samples with no header (.hea) beside them" : null,
    };
}
