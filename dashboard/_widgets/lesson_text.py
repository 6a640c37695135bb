"""The words of the lessons' pages: the list of lessons, a stage's question, and its outcome."""

from collections.abc import Callable, Mapping, Sequence

from boltcore._teaching import Lesson, Play

from .markup import Html, action, join, message, note, tag

Say = Callable[[str], str]  # fills in a text's numbers


def menu(lessons: Mapping[str, Lesson], done: Mapping[str, int], problems: Sequence[str]) -> Html:
    """A card for each lesson, given the parts of each that are ``done``, and a message for each faulty file."""
    unfinished = [name for name, lesson in lessons.items() if done[name] < len(lesson.stages)]
    cards = []
    for number, (name, lesson) in enumerate(lessons.items(), 1):
        parts = [tag("b", f"{number}. {lesson.title}"), tag("span", f"True or false? “{lesson.belief}”")]
        if name not in unfinished:
            parts.append(tag("small", "✓ Done", cls="bolt-good"))
        elif done[name]:
            parts.append(tag("small", f"{done[name]} of {len(lesson.stages)} parts done"))
        cards.append(action("lesson", _resumed(name, lesson, done[name]), *parts, cls="bolt-lesson"))
    lead = [note("Each lesson puts a common belief to the test. Your own design comes back when you leave.")]
    if any(done.values()):
        lead = [tag("p", f"{len(lessons) - len(unfinished)} of {len(lessons)} lessons done.")]
    if unfinished:
        name = unfinished[0]
        words = f"Continue: {lessons[name].title}" if any(done.values()) else "Start the first lesson"
        lead.append(action("lesson", _resumed(name, lessons[name], done[name]), words, cls="bolt-button"))
    return join(
        [tag("div", *lead, cls="bolt-lessons-lead"), tag("div", *cards, cls="bolt-lessons"), *map(message, problems)]
    )


def _resumed(name: str, lesson: Lesson, done: int) -> str:
    return f"{name}/{done + 1}" if 0 < done < len(lesson.stages) else name


def title(play: Play, names: Sequence[str]) -> Html:
    """The lesson's title, under its place in the course."""
    place = f"Lesson {names.index(play.name) + 1} of {len(names)}"
    if len(play.lesson.stages) > 1:
        place += f", part {play.index + 1} of {len(play.lesson.stages)}"
    return join([note(place), tag("h2", play.lesson.title, tabindex="-1")])


def question(play: Play, say: Say) -> Html:
    """The question and its answers, of which one may be marked as picked."""
    answers = []
    for index, answer in enumerate(play.stage.answers):
        is_picked = "true" if answer is play.prediction else "false"
        answers.append(action("predict", index, say(answer.text), cls="bolt-answer", aria_pressed=is_picked))
    return join([tag("p", say(play.stage.question), cls="bolt-question"), tag("h3", "Your prediction"), *answers])


def task(play: Play, say: Say) -> Html:
    """The question in small type, the prediction if one was made, and what to try."""
    asked = [say(play.stage.question)]
    if play.prediction:
        asked.append(tag("b", " You predicted: ", say(play.prediction.text)))
    return join([note(*asked), tag("p", tag("b", "Test it. "), say(play.stage.task))])


def off_course(play: Play) -> Html:
    """Why there is no explanation, and the way back."""
    again = action("stage", play.index, "Start this part again")
    words = "Another input has changed, so this is no longer the lesson's joint. "
    return tag("p", words, again, cls="bolt-message bolt-info")


def outcome(play: Play, say: Say, lessons: Mapping[str, Lesson]) -> Html:
    """How the prediction fared, the explanation, and the way on."""
    guess, parts = play.prediction, []
    if guess and guess.correct:
        parts.append(
            tag("p", tag("b", "✓ Your prediction holds. "), say(guess.feedback), cls="bolt-message bolt-success")
        )
    elif guess:
        parts.append(
            tag("p", tag("b", "✗ Not what you predicted. "), say(guess.feedback), cls="bolt-message bolt-error")
        )
    explanation = [say(play.stage.explanation)]
    if not (guess and guess.correct):
        explanation.insert(0, tag("b", f"The answer: {say(play.stage.answers[play.stage.right_answer].text)} "))
    return join([*parts, tag("p", *explanation), _onward(play, lessons)])


def _onward(play: Play, lessons: Mapping[str, Lesson]) -> Html:
    if play.index + 1 < len(play.lesson.stages):
        return action("stage", play.index + 1, "Next part", cls="bolt-button")
    names = list(lessons)
    if later := names[names.index(play.name) + 1 :]:
        button = action("lesson", later[0], "Next lesson", cls="bolt-button")
        return tag("p", button, tag("span", lessons[later[0]].title, cls="bolt-note"), cls="bolt-onward")
    return action("leave-lesson", "", "Finish", cls="bolt-button")
