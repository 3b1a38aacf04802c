namespace Edge.Protocol;

/// <summary>The core library has no encodings.</summary>
internal static class Ascii
{
    public static byte[] BytesOf(string text)
    {
        char[] characters = text.ToCharArray();
        byte[] bytes = new byte[characters.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)characters[i];
        }

        return bytes;
    }
}
