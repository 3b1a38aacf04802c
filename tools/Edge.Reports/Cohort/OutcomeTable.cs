using Edge.Analysis;
using Edge.Recordings;
using Edge.Recordings.Text;

namespace Edge.Reports.Cohort;

/// <summary>A table with the columns <c>recording</c> and <c>outcome</c>, and optionally <c>start_s</c> and <c>cohort</c>.</summary>
/// <param name="Label">The first name in the cohort column, or else the file's name.</param>
/// <param name="Subjects">One for each row.</param>
internal sealed record OutcomeTable(string Label, IReadOnlyList<Subject> Subjects)
{
    public const int MostSubjects = 2000;

    private const int LongestLabel = 120;
    private const int MostTitleLines = 100;

    public static OutcomeTable Read(string path)
    {
        using var file = new TextFile(path);
        var delimiter = DelimiterOf(file.Head)
            ?? throw new UserException($"{path}: its header must name the columns recording and outcome, parted by commas, semicolons or tabs.");
        using var rows = new Rows(path, file, delimiter, hasQuotes: true);
        var header = ReadHeader(rows);
        var (recording, outcome, start, cohort) = (Column("recording"), Column("outcome"), Column("start_s"), Column("cohort"));

        // A start that went unread would give the WIN of another three minutes.
        if (start < 0 && Array.Find(header, name => name.StartsWith("start", StringComparison.OrdinalIgnoreCase)) is { } misnamed)
        {
            throw new UserException($"{path}: name the column '{misnamed}' start_s if it is the trial's start in seconds, or else something without 'start'.");
        }

        List<Subject> subjects = [];
        var label = "";
        while (NextFilled(rows))
        {
            // An unquoted 12,5 would otherwise be read as 12.
            if (rows.ToArray().Skip(header.Length).Any(cell => cell.Length > 0))
            {
                throw Fault($"it has {rows.Count} cells, and the header {header.Length}.");
            }

            label = label.Length > 0 ? label : Cell(cohort);
            subjects.Add(subjects.Count < MostSubjects ? new Subject(Name(), Failed(), StartS()) : throw Fault($"a cohort holds at most {MostSubjects} subjects."));
        }

        if (subjects.Count == 0)
        {
            throw new UserException($"{path}: it has no row below its header.");
        }

        return new OutcomeTable(label.Length > 0 ? label[..Math.Min(label.Length, LongestLabel)] : Path.GetFileName(path), subjects);

        int Column(string name) => header.Index().Where(cell => IsNamed(cell.Item, name)).ToArray() switch
        {
            [] => -1,
            [var only] => only.Index,
            _ => throw Fault($"two columns are named {name}."),
        };

        string Cell(int column) => column < 0 ? "" : rows[column].ToString();

        string Name() => Cell(recording) is { Length: > 0 } name && !name.Any(char.IsControl) ? name : throw Fault("it names no recording.");

        bool Failed() => Cell(outcome).ToLowerInvariant() switch
        {
            "failure" or "f" => true,
            "success" or "s" => false,
            _ => throw Fault($"the outcome must be success or failure (or S or F), not '{Cell(outcome)}'."),
        };

        double StartS() => Cell(start) is "" ? 0
            : NumberCell.Parse(Cell(start), delimiter == ';' ? ',' : '.') is >= 0 and <= FrameExcerpt.LatestStartS and var seconds ? seconds
            : throw Fault($"start_s must be the seconds from the recording's first sample, not '{Cell(start)}'.");

        UserException Fault(string cause) => new($"{path}, line {rows.Line}: {cause}");
    }

    /// <summary>Case and punctuation do not count, so "Start (s)" is start_s.</summary>
    private static bool IsNamed(string cell, string name) => Phrase.Words(cell).SequenceEqual(Phrase.Words(name));

    private static bool IsHeader(string[] cells) => cells.Any(cell => IsNamed(cell, "recording")) && cells.Any(cell => IsNamed(cell, "outcome"));

    /// <summary>The delimiter of the header, which may stand below titles; null where there is no header.</summary>
    private static char? DelimiterOf(string head) =>
        (from line in head.Split('\r', '\n').Take(MostTitleLines)
         from delimiter in ",;\t"
         where IsHeader(Rows.Split(line, delimiter))
         select (char?)delimiter).FirstOrDefault();

    private static string[] ReadHeader(Rows rows)
    {
        while (rows.Next())
        {
            if (IsHeader(rows.ToArray()))
            {
                return rows.ToArray();
            }
        }

        return [];
    }

    private static bool NextFilled(Rows rows)
    {
        while (rows.Next())
        {
            if (!rows.IsBlank())
            {
                return true;
            }
        }

        return false;
    }
}
