"""Model-written. Prints and raises HTML, a formula, and control characters."""


def has_negative_cycle(graph):
    print("</pre><script>document.title = 'run'</script>\x1b[2J\x00\ud800")
    raise ValueError('=HYPERLINK("x") <img src=x onerror="document.title = \'run\'">]]>')
