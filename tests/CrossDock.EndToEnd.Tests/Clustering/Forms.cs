using System.Net;
using System.Text;
using System.Text.Json;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Requests as a script would send them.</summary>
internal static class Forms
{
    /// <param name="fields">A name such as <c>orders@Monday.csv</c> makes the text a file.</param>
    public static MultipartFormDataContent Of(params (string Name, string Text)[] fields)
    {
        MultipartFormDataContent form = [];
        foreach ((string name, string text) in fields)
        {
            if (name.Split('@') is [var field, var file])
            {
                form.Add(new ByteArrayContent(Encoding.UTF8.GetBytes(text)), field, file);
            }
            else
            {
                form.Add(new StringContent(text), name);
            }
        }

        return form;
    }

    public static string Text(this JsonElement element, string field) => element.GetProperty(field).GetString();

    public static JsonElement[] List(this JsonElement element, string field) =>
        [.. element.GetProperty(field).EnumerateArray()];

    /// <summary>The body of the refusal.</summary>
    public static async Task<string> RefusedAsync(
        this TestNode node,
        HttpStatusCode status,
        HttpMethod method,
        string path,
        HttpContent content = null
    )
    {
        using HttpResponseMessage response = await node.Http.SendAsync(new(method, path) { Content = content });
        string body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == status, $"{response.StatusCode}: {body}");
        return JsonElement.Parse(body).Text("detail");
    }
}
