using Edge.Recordings.Messages;

namespace Edge.Recordings.Tests.Messages;

public sealed class MessageTests
{
    private static readonly Hint Rate = new("rateHz");

    [Fact]
    public void AnOptionIsNamedByWhoeverShowsTheMessage()
    {
        Message inner = $"at {62.54:0.#} Hz, try {Rate.SetTo(50)}";
        var message = Message.Join([$"a.csv: {inner}.", $"See {Rate.Taking("HZ")}."]);

        Assert.Equal("a.csv: at 62.5 Hz, try rateHz = 50. See rateHz.", message.ToString());
        Assert.Equal("a.csv: at 62.5 Hz, try <50>. See <HZ>.", message.Text(hint => $"<{hint.Value ?? hint.Placeholder}>"));
    }

    [Fact]
    public void TextThatSpellsAnOptionStaysText()
    {
        var path = "rateHz.csv";
        var failure = new RecordingException(path, $"give {Rate}.");

        Assert.Equal("rateHz.csv: give X.", Message.Of(failure).Text(_ => "X"));
        Assert.Equal("other.csv: give rateHz.", Message.Of(failure).Replace("rateHz", "other").ToString());
    }
}
