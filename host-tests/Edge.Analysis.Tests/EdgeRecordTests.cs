namespace Edge.Analysis.Tests;

public sealed class EdgeRecordTests
{
    private readonly ScriptedBox _box = new();

    [Fact]
    public void FieldsAreFoundByTheirPaths()
    {
        var window = EdgeRecord.Parse(_box.Window(2) + "\r\n");

        Assert.Equal(("window", 360, 120.5, "good"), (window.Type, window.Number("startS"), window.Number("flow.win"), window.Text("flow.quality")));
        Assert.Equal(window.Json, window.Fields.GetRawText());
    }

    [Fact]
    public void AWithheldOrAbsentNumberIsNullAndNeverZero()
    {
        var window = EdgeRecord.Parse(_box.Window(0, win: null));

        Assert.All(["flow.win", "ecg.heartRateBpm", "startS.more", ""], path => Assert.Null(window.Number(path)));
        Assert.Contains("'flow.quality'", Assert.Throws<InvalidOperationException>(() => window.Number("flow.quality")).Message);
    }

    [Fact]
    public void TheTypesAndFieldsOfALaterBoxAreRead()
    {
        var record = EdgeRecord.Parse("""{"type":"cough","peak":{"lpm":210.5},"counts":[3,4]}""");

        Assert.Equal(("cough", 210.5, 4), (record.Type, record.Number("peak.lpm"), record.Fields.GetProperty("counts")[1].GetInt32()));
    }

    [Fact]
    public void HalfACharacterIsReadAsAnUnknownOne() => Assert.Equal("\uFFFD", EdgeRecord.Parse("{\"type\":\"mark\",\"text\":\"\ud800\"}").Text("text"));

    [Theory]
    [InlineData("")]
    [InlineData("time,flow")]
    [InlineData("[1]")]
    [InlineData("""{"startS":0}""")]
    [InlineData("""{"type":"window","startS":"soon"}""")]
    [InlineData("""{"type":"cough"} and more""")]
    public void WhatIsNoRecordIsRefused(string text) => Assert.StartsWith("This is no record", Assert.Throws<AnalysisException>(() => EdgeRecord.Parse(text)).Message);

    [Fact]
    public void NoChangeOfOneCharacterInALineFromABoxGoesUnnoticed()
    {
        var line = _box.Window(0);

        Assert.All(Enumerable.Range(0, line.Length), at =>
            Assert.Throws<AnalysisException>(() => EdgeRecord.Parse($"{line[..at]}{(line[at] == '7' ? '8' : '7')}{line[(at + 1)..]}")));
    }
}
