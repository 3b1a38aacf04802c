using Edge.Analysis;
using Edge.Analysis.Indices;
using Edge.Analysis.Logs;
using Edge.Analysis.Records;
using Edge.Analysis.Tables;
using Edge.Dsp;
using Edge.Recordings;
using Edge.Reports.Plots;
using Edge.Research.Reflection;

namespace Edge.Reports.Trials;

/// <summary>The report of one trial. It describes, and gives no verdict.</summary>
internal sealed class TrialPage
{
    private const int MostRowsUnfolded = 20;

    private readonly TrialResults _trial;
    private readonly HtmlPage _page;

    private TrialPage(TrialResults trial) => (_trial, _page) = (trial, new HtmlPage($"Trial report: {trial.Box ?? trial.Name}"));

    /// <summary>The window that holds <paramref name="detailS"/> is shown in detail, or else the first of the best quality.</summary>
    public static string Write(TrialResults trial, WinReference reference, double? detailS = null)
    {
        var detail = detailS is { } timeS
            ? trial.WindowAt(timeS) ?? throw new UserException($"{trial.Name}: no whole window holds {timeS} s; it lasts {trial.Seconds:0} s.")
            : trial.Windows.MinBy(window => (window.Breathing?.Quality, window.Ecg?.Quality, window.StartS));
        var report = new TrialPage(trial);
        report.AddSummary();
        report.AddTrends(reference);
        report.AddSignals(detail);
        report.AddSymbols(detailS ?? 0);
        report.AddWindows(reference);
        report.AddEvents();
        report.AddSources(reference);
        return report._page.ToString();
    }

    /// <summary>The report's indices of these parts that the trial's signals can give.</summary>
    private WindowIndex[] Given(params IEnumerable<WindowPart> parts) =>
        [.. Catalogue.WindowsIn(Outputs.Report).Where(index => parts.Contains(index.Part) && _trial.Windows.Any(index.AppliesTo))];

    private void Add(PlotSheet figure)
    {
        using (figure)
        {
            _page.Picture(figure);
        }
    }

    private void AddSummary()
    {
        _page.Paragraph("Edge is a research instrument, not a medical device. Nothing here is a verdict on a patient.");
        _page.Paragraph($"{_trial.Name} lasts {LogTrial.Clock(_trial.Seconds)}{(_trial.Start is { } start ? $", from {start:yyyy-MM-dd HH:mm}" : "")}."
            + (_trial.Note is { } note ? $" Note: {note}" : ""));
        foreach (var warning in _trial.WarningLines)
        {
            _page.Notice(warning);
        }

        if (_trial.Windows.Count == 0)
        {
            _page.Notice("There is no whole 3-minute window, so there are no indices.");
            return;
        }

        _page.Heading("Quality");
        _page.Table(
            ["Windows of", "Good", "Doubtful", "Unusable", "Reasons"],
            from signal in new (string Name, WindowPart Part)[] { ("Breathing", WindowPart.Breathing), ("ECG", WindowPart.Ecg), ("Breathing from the ECG", WindowPart.Edr) }
            let sections = _trial.Windows.Select(signal.Part.Of).OfType<Section>().ToArray()
            where sections.Length > 0
            select (string[])
            [
                signal.Name,
                .. Enum.GetValues<Quality>().Select(quality => $"{sections.Count(section => section.Quality == quality)}"),
                string.Join(", ", sections.Select(section => PlainReason.Of(section.Reason)).OfType<string>().CountBy(reason => reason).Select(count => $"{count.Key} × {count.Value}")),
            ]);
    }

    private void AddTrends(WinReference reference)
    {
        if (Given(WindowPart.All).Length == 0)
        {
            return;
        }

        _page.Heading("Trends");
        Add(TrendPicture.Draw(_trial, reference));
        if (_trial.Windows.Any(Catalogue.Win.AppliesTo))
        {
            _page.Paragraph($"The reference is the cut-off of {reference.Label}, where failures mostly lay {reference.FailureSide.ToString().ToLowerInvariant()} it. {reference.Caveat}");
            AddIntervalsAgainst(reference);
        }
        else if (Given(WindowPart.Breathing).Length > 0)
        {
            _page.Notice("There is no WIN, which needs calibrated airway flow. WIN CV is shown in its place.");
        }
    }

    private void AddIntervalsAgainst(WinReference reference)
    {
        var wins = _trial.Windows.Select(Catalogue.Win.In).Where(win => win?.Value is not null).ToArray();
        var intervals = wins.Select(win => win!.Interval).OfType<ConfidenceInterval>().ToArray();
        if (intervals.Length < wins.Length)
        {
            _page.Notice($"The box gave no interval with {wins.Length - intervals.Length} of its {wins.Length} values of WIN, so it is not known how sure those are.");
        }

        if (intervals.Count(interval => interval.Holds(reference.Value)) is > 0 and var holding)
        {
            _page.Notice($"WIN's {ConfidenceInterval.Name} holds the reference in {holding} of {Phrase.Count(intervals.Length, "window")}. "
                + "There WIN cannot be told from the reference, on whichever side it lies.");
        }
    }

    private void AddSignals(WindowRecord? detail)
    {
        _page.Heading("Signals");
        if (_trial.Signals.Count == 0)
        {
            _page.Paragraph("This log holds no waveforms, so there is no picture of them or of their SST.");
            return;
        }

        Add(SignalPictures.Overview(_trial));
        Add(SignalPictures.Detail(_trial, detail?.StartS ?? 0));
        if (detail is null)
        {
            return;
        }

        _page.Heading("Synchrosqueezing transform (SST)");
        if (detail.Breathing is { } judged && _trial.Breathing is { } breathing)
        {
            _page.Paragraph($"{Catalogue.SstPicture.Explanation} The picture is computed in floating point, so its figures can differ a little from the table's.");
            var frames = breathing.Read(detail.StartS, Sampling.WindowSeconds);
            var window = new BreathingWindow("Breathing", detail.StartS, frames, _trial.Signal, judged.Quality, PlainReason.Of(judged.Reason))
            {
                LeftOut = [.. _trial.LeftOut(WindowPart.Breathing)],
                CountedBpm = judged.CountedRateBpm,
            };
            Add(SstPicture.Draw(window, perMinute: true));
        }
        else
        {
            AddDerivedSst(detail);
        }
    }

    private void AddDerivedSst(WindowRecord detail)
    {
        _page.Paragraph("There is no breathing signal, so this is the breathing in the size of the heartbeats. 0.25 Hz is 15 breaths a minute.");
        var excerpt = new FrameExcerpt("ECG", detail.StartS, BreathingSignal.None, new short[Sampling.FramesPerWindow], _trial.Ecg?.Read(detail.StartS, Sampling.WindowSeconds));
        try
        {
            Add(ExcerptPictures.Reflection(excerpt, Sampling.WindowSeconds, HeartSeries.Edr, new(Interpolation.Cubic, Remedy.Mask, StftMethod.Synchrosqueezed, Tapers: 1)));
        }
        catch (UserException)
        {
            _page.Notice($"There is no picture: the window from {LogTrial.Clock(detail.StartS)} has no unbroken series of beats. Its ECG is {Judgement.Plain(detail.Ecg)}.");
        }
    }

    private void AddSymbols(double timeS)
    {
        if (_trial.Symbols.LastOrDefault(symbols => symbols.StartS <= timeS) is not { } jsd)
        {
            return;
        }

        var span = $"From {LogTrial.Clock(jsd.StartS)} to {LogTrial.Clock(jsd.EndS)}";
        _page.Heading("Joint symbolic dynamics");
        if (HalfHourIndex.HasWords(jsd))
        {
            _page.Paragraph(Catalogue.WordMap.Explanation);
            Add(SymbolMap.Draw([$"{span}: {jsd.Words} words", $"Quality: {Judgement.Of(jsd.Quality, jsd.Reason)}"], jsd.Counts));
        }
        else
        {
            _page.Notice($"{span} the words are {Judgement.Of(jsd.Quality, jsd.Reason)}, so there is no map. It needs both breathing and an ECG.");
        }

        _page.Paragraph($"For context only, the groups' mean ± SD in {GroupMeans.Source}. The groups overlap widely."
            + (jsd.EndS - jsd.StartS < SymbolicPaper.TrialSeconds ? " This span is shorter than theirs, which makes more words look forbidden." : ""));
        _page.Table(["Index", "This trial", "Weaned", "Not weaned"], GroupMeans.Rows(jsd));
    }

    private void AddWindows(WinReference reference)
    {
        if (_trial.Windows.Count == 0)
        {
            return;
        }

        List<Column<WindowRecord>> breathing = [QualityOf(WindowPart.Breathing, "Quality")];
        if (_trial.Windows.Any(window => Catalogue.Volumes(window) is { IsNominal: true }))
        {
            breathing.Add(new("Volumes' quality", window => Judgement.Plain(Catalogue.Volumes(window))));
        }

        List<Column<WindowRecord>> heart = [QualityOf(WindowPart.Ecg, "ECG quality"), QualityOf(WindowPart.Edr, "Derived rate's quality")];
        if (_trial.Windows.Any(window => HeartRemark.Of(window) is not null))
        {
            heart.Add(new(HeartRemark.Heading, HeartRemark.Of));
        }

        _page.Heading("Each window");
        AddWindowTable("Breathing", ColumnsOf(WindowPart.Breathing), breathing);
        AddWindowTable("Heart", ColumnsOf(WindowPart.Ecg, WindowPart.Edr), heart);

        Column<WindowRecord>[] ColumnsOf(params WindowPart[] parts) => [.. Given(parts).SelectMany(index => Columns(index, reference))];

        static Column<WindowRecord> QualityOf(WindowPart part, string heading) => new(heading, window => Judgement.Plain(part.Of(window)));
    }

    private IEnumerable<Column<WindowRecord>> Columns(WindowIndex index, WinReference reference)
    {
        yield return new(index.LabelFor(_trial.Windows), window => index.Text(index.In(window)?.Value));
        if (index == Catalogue.Win)
        {
            yield return new($"{ConfidenceInterval.Name} (* holds the reference)", window =>
            {
                var interval = index.In(window)?.Interval;
                return index.TextOfInterval(interval) + (interval?.Holds(reference.Value) == true ? " *" : "");
            });
        }
    }

    private void AddWindowTable(string name, Column<WindowRecord>[] indices, List<Column<WindowRecord>> qualities)
    {
        if (indices.Length > 0)
        {
            Column<WindowRecord>[] columns = [new("From", window => LogTrial.Clock(window.StartS)), .. indices, .. qualities];
            _page.Fold(name, open: _trial.Windows.Count <= MostRowsUnfolded, () => _page.Table(
                columns.Select(column => column.Header),
                _trial.Windows.Select(window => Array.ConvertAll(columns, column => $"{column.Value(window)}")),
                ofFigures: true));
        }
    }

    private void AddEvents()
    {
        if (EventTable.Rows(_trial) is [_, ..] events)
        {
            _page.Fold($"Events: {events.Length}", open: events.Length <= MostRowsUnfolded, () => _page.Table(EventTable.Columns, events));
        }
    }

    private void AddSources(WinReference reference)
    {
        if (Given(WindowPart.All) is [_, ..] indices)
        {
            _page.Heading("What the indices mean");
            _page.Table(["Index", "Meaning"], indices.SelectMany(Meanings));
        }

        _page.Heading("Settings and versions");
        _page.Table(["Setting", "Value"], Provenance.Of(_trial, reference));

        static IEnumerable<string[]> Meanings(WindowIndex index) =>
            index.Ends is null ? [[index.Name, index.Explanation]] : [[index.Name, index.Explanation], [ConfidenceInterval.Name, ConfidenceInterval.Explanation]];
    }
}
