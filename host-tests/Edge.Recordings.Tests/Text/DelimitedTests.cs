using System.Text;
using System.Text.RegularExpressions;

namespace Edge.Recordings.Tests.Text;

public class DelimitedTests : RecordingTest
{
    private const string Header = "Time (s),Flow (L/min),ECG (µV)\n";

    private static readonly double[] Flow = [.. Enumerable.Range(0, 100).Select(i => Math.Round(30 * Math.Sin(i / 5.0), 3))];
    private static readonly string Body = Lines(100, i => $"{i * 0.02:F2},{Flow[i]:F3},{i * 25}");
    private static readonly string Clean = Header + Body;

    private static readonly Dictionary<string, Func<string>> Twins = new()
    {
        ["semicolons and decimal commas"] = () => Clean.Replace(',', ';').Replace('.', ','),
        ["tabs and decimal commas"] = () => Clean.Replace(',', '\t').Replace('.', ','),
        ["quoted decimal commas"] = () => Regex.Replace(Clean, "[^,\n]+", cell => $"\"{cell.Value.Replace('.', ',')}\""),
        ["aligned with spaces"] = () => Clean.Replace(",", "   "),
        ["spaces after commas"] = () => Clean.Replace(",", ", "),
        ["carriage returns"] = () => Clean.Replace('\n', '\r'),
        ["trailing separators"] = () => Clean.Replace("\n", ",\r\n"),
        ["empty rows"] = () => Clean.Replace("0\n", "0\n\n,,\n"),
        ["titles"] = () => "sep=,\nTrial 7, bed 2, 7\" tube\n\nAge,73\n42\n# a, b, c\n" + Clean,
        ["comments"] = () => "# " + Header + Body.Replace("1.00,", "# suction, 3, 4\n1.00,"),
        ["a row of units"] = () => "'Elapsed time','Flow','ECG'\n'seconds','l/min','uV'\n" + Body,
        ["a rule under the header"] = () => Header + "-,-,-\n" + Body,
        ["thousands"] = () => Header.Replace(',', '\t') + Lines(100, i => $"{i * 0.02:F2}\t{Flow[i]:F3}\t{i * 25:N0}"),
        ["exponents and minus signs"] = () => Header + Lines(100, i => $"{i * 0.02:E4},{Flow[i]:E5},{i * 25}").Replace('-', '−'),
        ["full-width forms"] = () => Clean.Replace('(', '（').Replace(')', '）').Replace('1', '１'),
        ["a date and a clock"] = () => "Date;Time;Flow [l/min];ECG [uV]\n" + Lines(100, i => "05.03.2024;" + $"10:00:{i * 0.02:00.000};{Flow[i]};{i * 25}".Replace('.', ',')),
        ["a column of notes"] = () => "Note," + Header + string.Concat(Body.Split('\n')[..^1].Select((row, i) => $"{(i == 3 ? "\"cough,\nlong\"" : "ok")},{row}\n")),
    };

    public static TheoryData<string> TwinNames => [.. Twins.Keys];

    [Theory]
    [MemberData(nameof(TwinNames))]
    public void AnOrdinaryFileReadsAsItsCleanTwin(string twin) => AssertClean(Folder.Write("twin.txt", Twins[twin]()));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, false)]
    [InlineData(1252, false)]
    [InlineData(850, false)]
    public void TheEncodingIsFound(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Clean)];
        AssertClean(Write("twin.csv", bytes));
        AssertClean(Write("packed.csv", Gzip(bytes)));
    }

    [Fact]
    public void ACutGzipFileIsReported()
    {
        using var recording = Recording.Open(Write("cut.csv.gz", Gzip(Encoding.UTF8.GetBytes(Clean))[..^40]));
        Assert.Contains(recording.Warnings, warning => warning.Contains("cut short"));
    }

    [Theory]
    [InlineData("flow_l_min", "flow_l_min", "L/min")]
    [InlineData("flowLpm", "flowLpm", "L/min")]
    [InlineData("Flow mL/s", "Flow mL/s", "mL/s")]
    [InlineData("Flow [litres per second]", "Flow", "L/s")]
    [InlineData("Flow (l·min-1)", "Flow", "L/min")]
    [InlineData("Speed (m/s)", "Speed", "m/s")]
    [InlineData("ECG (II)", "ECG (II)", "")]
    [InlineData("ecg_mV", "ecg_mV", "mV")]
    [InlineData("V", "V", "")]
    public void AHeadingGivesNameAndUnit(string heading, string name, string unit)
    {
        using var recording = OpenText($"{heading}\n1.5\n2.5\n", 50);
        Assert.Equal((name, unit), (recording.Channels[0].Name, recording.Channels[0].Unit));
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("#DIV/0!")]
    [InlineData("about 3")]
    public void AnUnreadableCellKeepsItsPlace(string cell)
    {
        using var recording = OpenText("Flow,ECG\n" + Lines(20, i => $"{(i is 0 or 9 ? cell : i)},1"), 50);
        Assert.Equal(Enumerable.Range(0, 20).Select(i => i is 0 or 9 ? double.NaN : i), Samples(recording));
        Assert.Equal(cell == "about 3", recording.Warnings.Any(warning => warning.Contains("2 damaged lines; the first is line 2")));
    }

    [Fact]
    public void OneColumnMayHaveDecimalCommas()
    {
        using var recording = OpenText("Flow\n" + Lines(100, i => $"{Flow[i]}".Replace('.', ',')), 50);
        Assert.Equal(Flow, Samples(recording));
    }

    [Theory]
    [InlineData("998\t1\n1,002\t1\n", 1002, false)]
    [InlineData("998;1\n1.002;1\n", 1002, false)]
    [InlineData("0,998\t1\n1,002\t1\n", 1.002, false)]
    [InlineData("1,001\t1\n1,002\t1\n", 1.002, true)]
    public void ThousandsAreToldFromDecimalsOrTheDoubtIsStated(string rows, double second, bool warns)
    {
        using var recording = OpenText(rows, 50);
        Assert.Equal(second, Samples(recording)[1]);
        Assert.Equal(warns, recording.Warnings.Any(warning => warning.Contains("'1,001' is read as 1.001")));
    }

    [Fact]
    public void AChannelThatStartsEmptyIsKept()
    {
        using var recording = OpenText("t,ECG,Flow\n" + Lines(3000, i => $"{i * 0.02:F2},1,{(i < 2000 ? "" : "5")}"));
        Assert.Equal(Enumerable.Range(0, 3000).Select(i => i < 2000 ? double.NaN : 5), Samples(recording, 1));
    }

    [Fact]
    public void AChannelThatStaysEmptyIsNamed()
    {
        using var recording = OpenText("t,Flow,RESP\n" + Lines(100, i => $"{i * 0.02:F2},,{i}"));
        Assert.Equal("RESP", Assert.Single(recording.Channels).Name);
        Assert.Contains("'Flow' holds no numbers", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void RowsBeyondTheMemoryLimitComeBackInOrder()
    {
        using var table = new Recordings.Text.SampleTable(columns: 300);
        var row = new double[300];
        for (var i = 0; i < 9000; i++)
        {
            row[299] = i;
            table.Add(row);
        }

        var column = table.Read(299);
        Assert.DoesNotContain(Enumerable.Range(0, 9000), i => column[i] != i);
    }

    [Fact]
    public void WhatCannotBeReadSafelyIsRefused()
    {
        AssertTextRefused("", "it is empty");
        AssertTextRefused(Header, "no rows of numbers");
        AssertTextRefused("Flow\n1\n2\n", "no time column; give the rows a second with rateHz.");
        AssertTextRefused(Clean.Replace('.', ','), "line 1: the header names 3 columns, but the rows have 5");
        AssertTextRefused("Time,Flow\n" + Lines(50, i => $"{i * 0.02:F2},({i})"), "cells such as '(0)' are not plain numbers");
        AssertTextRefused(Clean + new string('7', 70_000), "line 102: it is longer than 65,536 characters");
        AssertTextRefused(Lines(3, _ => string.Join(',', Enumerable.Repeat(1, 600))), "more than 512 columns");
        AssertTextRefused(Clean.Replace("1.00,", "\"1.00,"), "line 52: a quotation mark opens here");
        AssertTextRefused("Time,Signal,Value\n" + Lines(50, i => $"{i / 2 * 0.02:F2},{(i % 2 == 0 ? "flow" : "paw")},{i}"), "column 2 seems to name the signal");
        AssertTextRefused("PK\u0003\u0004", "save the sheet as CSV");
        AssertRefused(Folder.PathOf("absent.csv"), "no such file");
        AssertRefused(Folder.Root, "a folder");
    }

    private static void AssertClean(string path)
    {
        using var recording = Recording.Open(path);
        Assert.Equal([("Flow", "L/min", 50.0), ("ECG", "uV", 50.0)], recording.Channels.Select(c => (c.Name, c.Unit, c.RateHz)));
        Assert.Equal(Flow, Samples(recording));
        Assert.Equal(Enumerable.Range(0, 100).Select(i => i * 25.0), Samples(recording, 1));
        Assert.Empty(recording.Warnings);
    }
}
