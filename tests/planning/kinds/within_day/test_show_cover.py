def test_the_heatmap_has_a_block_for_the_tasks_after_the_activities(planner):
    figure = planner.client.get(planner.url("roster_chart", "heatmap"), {"days": 1}).json()
    labels, texts = figure["layout"]["yaxis"]["ticktext"], figure["data"][0]["text"]
    rows = [(label, text) for label, (text,) in zip(labels, texts, strict=True)]
    assert rows[0] == ("<b>Till</b>", "<b>3.5 h</b>")
    assert rows[-6:-1] == [
        ("<b>Tasks</b>", "<b>1 h</b>"),
        ("10:00", "1/1"),
        ("10:30", "1/1"),
        ("14:00", "0/1"),
        ("14:30", "0/1"),
    ]
