using Edge.Recordings.Messages;

namespace Edge.Analysis;

/// <summary>A failure that the user can act on. Its message is one line that names the cause, and is all that is shown.</summary>
internal sealed class UserException(Message message, Exception? cause = null) : Exception(message.ToString(), cause), IExplained
{
    public UserException(string message, Exception? cause = null)
        : this((Message)$"{message}", cause)
    {
    }

    public Message Explanation { get; } = message;

    /// <summary>True for failures whose message says all that a user needs; anything else is a defect in Edge.</summary>
    public static bool Covers(Exception failure) => failure is UserException or IOException or UnauthorizedAccessException;
}
