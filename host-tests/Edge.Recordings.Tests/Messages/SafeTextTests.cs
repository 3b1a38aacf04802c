using Edge.Recordings.Messages;

namespace Edge.Recordings.Tests.Messages;

public sealed class SafeTextTests
{
    [Theory]
    [InlineData("a\u001b[2J\r\n\u009bb", "a [2J   b")]
    [InlineData("WIN \u202e021\u202c", "WIN  021 ")]
    [InlineData("\u2066a\u2069\u200fb\u061c", " a  b ")]
    [InlineData("Débit µV 流量 שלום", "Débit µV 流量 שלום")]
    public void ControlsOfTheTerminalAndOfDirectionBecomeSpaces(string text, string shown) => Assert.Equal(shown, SafeText.Printable(text));

    [Fact]
    public void AChannelsNameCannotReorderALine()
    {
        using var folder = new TempFolder();
        using var recording = Recording.Open(folder.Write("flow.csv", "Flow\u202eleak\n1\n2\n"), rateHz: 50);

        Assert.Equal("Flow leak", recording.Channels[0].Name);
    }
}
