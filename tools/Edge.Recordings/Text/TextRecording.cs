namespace Edge.Recordings.Text;

/// <summary>A recording in any of the text formats. Opening parses it whole, so its length and faults are known from the start.</summary>
internal sealed class TextRecording : Recording
{
    private const int MostDamagedPercent = 20;

    private readonly TextContent _content;
    private readonly TimeAxis _axis;
    private readonly (int Column, double Spacing)[] _columns;

    private TextRecording(TextFile text, TextContent content, double? rateHz)
        : base(text.Path)
    {
        _content = content;
        var filled = Enumerable.Range(1, content.Columns.Count).Where(column => content.Table.Numbers(column) > 0).ToArray();
        if (content.DamagedLines > Math.Max(3, content.Table.Rows * MostDamagedPercent / 100))
        {
            throw new RecordingException(Path, content.FirstDamage.Line, $"{content.FirstDamage.Quote} and {content.DamagedLines - 1:N0} more lines are not rows of plain numbers.");
        }

        _axis = filled.Length > 0 ? TimeAxis.Of(content, rateHz) : throw content.Refusal($"it has no column of samples.");
        _columns = [.. filled.Select(column => (column, SpacingOf(column)))];
        Format = content.Format + (text.IsCompressed ? ", gzipped" : "");
        Start = content.Start;
        DurationSeconds = _axis.Slots / _axis.RateHz;
        Channels = [.. _columns.Select((entry, i) => new Channel(i, content.Columns[entry.Column - 1].Name, content.Columns[entry.Column - 1].Unit, _axis.RateHz / entry.Spacing))];
        foreach (var empty in content.Columns.Where((column, i) => column.Name.Length > 0 && !filled.Contains(i + 1)))
        {
            Warn($"Column '{empty.Name}' holds no numbers, and is left out.");
        }

        WarnOfDamage(text);
        content.Warnings.ForEach(Warn);
    }

    public static TextRecording Load(TextFile text, double? rateHz)
    {
        var content = new TextContent(text.Path);
        try
        {
            text.CheckLineLength();
            if (OpenSignalsParser.Recognise(text.Head))
            {
                OpenSignalsParser.Parse(text, content);
            }
            else if (LabChartParser.Recognise(text.Head) is { } labChartDelimiter)
            {
                new LabChartParser(content).Parse(text, labChartDelimiter);
            }
            else if (Pb840Parser.Recognise(text.Head) is { } ventilatorDelimiter)
            {
                Pb840Parser.Parse(text, ventilatorDelimiter, rateHz, content);
            }
            else
            {
                DelimitedParser.Parse(text, content);
            }

            return new TextRecording(text, content, rateHz);
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    private protected override SampleReader OpenChannel(Channel channel)
    {
        var (column, spacing) = _columns[channel.Index];
        return spacing == 1 && !_axis.IsUneven ? new SlotReader(_content.Table, column, _axis) : new InterpolatingReader(_content.Table, column, _axis, spacing);
    }

    private protected override void Close() => _content.Dispose();

    /// <summary>The rows from one number to the next: more than 1 for a slower channel, which leaves cells empty at regular steps.</summary>
    private double SpacingOf(int column)
    {
        var table = _content.Table;
        if (table.Numbers(column) > 0.75 * table.Rows)
        {
            return 1;
        }

        var values = table.Read(column);
        List<long> steps = [];
        for (long row = 0, last = -1; row < table.Rows && steps.Count < 5000; row++)
        {
            if (!double.IsNaN(values[row]))
            {
                steps.AddRange(last < 0 ? [] : [row - last]);
                last = row;
            }
        }

        var median = steps.Order().ElementAtOrDefault(steps.Count / 2);
        var regular = steps.FindAll(step => Math.Abs(step - median) <= 1);
        if (regular.Count < Math.Max(3, 0.9 * steps.Count) || regular.Average() < 1.2)
        {
            return 1;
        }

        var rateHz = _axis.RateHz / regular.Average();
        return Math.Abs(Math.Round(rateHz) / rateHz - 1) < 0.01 ? _axis.RateHz / Math.Round(rateHz) : regular.Average();
    }

    private void WarnOfDamage(TextFile text)
    {
        if (_content.DamagedLines > 0)
        {
            Warn($"Passed over what is unreadable in {Phrase.Count(_content.DamagedLines, "damaged line")}; the first is line {_content.FirstDamage.Line}, {_content.FirstDamage.Quote}.");
        }

        if (text.NulCharacters > 0)
        {
            Warn($"Passed over {Phrase.Count(text.NulCharacters, "NUL byte")}.");
        }

        if (text.IsCutShort)
        {
            Warn($"The gzip file is cut short; only its first part is read.");
        }
    }
}
