namespace Edge.Firmware.Board;

/// <summary>Where the link to the broker stands. A failure lasts until the next attempt.</summary>
internal enum LinkState
{
    /// <summary>No attempt has been made.</summary>
    Off,

    Connecting,

    Online,

    /// <summary>No Wi-Fi network is set up, or none is in reach.</summary>
    NoWifi,

    /// <summary>The broker did not answer, or the connection broke.</summary>
    Unreachable,

    /// <summary>The broker refused the user name or password.</summary>
    LoginRefused,

    /// <summary>The TLS handshake failed, as it does when the broker's certificate is not the trusted one.</summary>
    CertificateRefused,
}
