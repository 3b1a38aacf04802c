namespace Edge.Recordings.Tests;

public class ReferenceRecordingTests : RecordingTest
{
    [Theory]
    [InlineData("formats/03700181", 3, 600)]
    [InlineData("formats/v102s.hea", 4, 300)]
    [InlineData("formats/multi-segment/s25047-2704-05-04-10-44", 3, 4345.92)]
    [InlineData("formats/multi-segment/s25047-2704-05-04-10-44n", 7, 4320)]
    [InlineData("fantasia/f1o02m.mat", 2, 4000)]
    [InlineData("theatre/theatre1", 2, 1750)]
    [InlineData("mitdb/100", 2, 1805.556)]
    [InlineData("formats/cpap_BRP.edf", 3, 6240)]
    [InlineData("formats/cpap_PLD.edf", 10, 6240)]
    [InlineData("formats/short_psg.bdf", 7, 300)]
    [InlineData("formats/labchart.txt", 9, 5559.96)]
    [InlineData("formats/arduino_microseconds.csv", 1, 10.605)]
    [InlineData("formats/no_time_column_100Hz.csv", 4, 150)]
    [InlineData("bidmc/bidmc_03_Signals.csv.gz", 6, 480.008)]
    public void EveryChannelReadsToItsEndAndChecksumsMatch(string name, int channels, double seconds)
    {
        using var recording = Recording.Open(Needs.Data(name), name.Contains("100Hz") ? 100 : null);
        Assert.Equal(channels, recording.Channels.Count);
        Assert.Equal(seconds, recording.DurationSeconds, 0.001);
        Assert.All(recording.Channels, channel => Assert.Equal(seconds * channel.RateHz, Samples(recording, channel.Index).Length, 0.5));
        Assert.DoesNotContain(recording.Warnings, warning => warning.Contains("checksum") || warning.Contains("damaged"));
    }

    [Fact]
    public void VentilatorFilesHaveTheOraclesWindows()
    {
        foreach (var (record, windows) in Oracles.Windows().CountBy(window => window.Record))
        {
            using var recording = Recording.Open(Needs.Data($"ventilator/{record}.csv"));
            Assert.Equal(windows, (int)(recording.DurationSeconds / 180));
        }
    }

    [Fact]
    public void TheDisconnectionOpensWithAWarning()
    {
        using var recording = Recording.Open(Needs.Data("ventilator/disconnection.csv"));
        Assert.Contains("2 damaged lines", recording.Warnings[0]);
        Assert.InRange(Samples(recording)[1346 * 50], 150, 250);
    }

    [Fact]
    public void Record100HasItsPublishedBeats()
    {
        var beats = WfdbAnnotations.Read(Needs.Data("mitdb/100.hea")).Where(label => label.IsBeat).CountBy(label => label.Symbol);
        Assert.Equal([("N", 2239), ("A", 33), ("V", 1)], beats.Select(count => (count.Key, count.Value)));
    }
}
