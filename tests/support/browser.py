"""The system's Chromium, driven by Playwright and watched for errors."""

import asyncio
import os
import re
import shutil

import pytest

from tests.support.requirements import require

# The headless shell has the same engine, and saves the cost of a browser's windows.
_NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# An emulated graphics card costs more than it saves, and each new window would load the address
# bar's own pages. This list of features replaces Playwright's, so it repeats those that matter.
_UNUSED_FEATURES = """
    WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup PreloadTopChromeWebUI
    SpareRendererForSitePerProcess AvoidUnnecessaryBeforeUnloadCheckSync
    DestroyProfileOnBrowserClose HttpsUpgrades HttpsFirstBalancedModeAutoEnable LensOverlay
    MediaRouter PaintHolding Translate OptimizationHints RenderDocument
"""
_LEAN = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    # Fewer processes pass fewer messages.
    "--in-process-gpu",
    "--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface",
    "--num-raster-threads=1",
    "--disable-smooth-scrolling",
    f"--disable-features={','.join(_UNUSED_FEATURES.split())}",
]
_REPORT_VIOLATIONS = """document.addEventListener("securitypolicyviolation", event =>
    console.error(`CSP violation: ${event.violatedDirective} ${event.blockedURI}`))"""

# Each rule has one impact, so the lesser ones need not run. Only the findings leave the browser,
# as handing over axe's whole result takes longer than the checks.
_SERIOUS_FINDINGS = """async () => {
    const lesser = axe._audit.rules.filter(rule => ["minor", "moderate"].includes(rule.impact));
    const rules = Object.fromEntries(lesser.map(rule => [rule.id, {enabled: false}]));
    const {violations} = await axe.run({rules, resultTypes: ["violations"], selectors: false});
    return violations.flatMap(({id, help, nodes}) =>
        nodes.map(node => `${id}: ${help}: ${node.html.slice(0, 200)}`));
}"""


class Console:
    """The errors of all pages in a test. One that is not expected fails the test."""

    def __init__(self):
        self.errors = []
        self._expected = []

    def expect(self, pattern):
        self._expected.append(pattern)

    def watch(self, context):
        context.add_init_script(_REPORT_VIOLATIONS)
        context.on("console", self._note)
        context.on("weberror", lambda failure: self.errors.append(f"Uncaught: {failure.error}"))

    def unexpected(self):
        return [
            error
            for error in self.errors
            if not any(re.search(pattern, error) for pattern in self._expected)
        ]

    def _note(self, message):
        if message.type == "error":
            self.errors.append(f"{message.text} ({message.location.get('url')})")


@pytest.fixture(scope="session")
def _chromium():
    names = [os.environ["CHROMIUM"]] if os.environ.get("CHROMIUM") else _NAMES
    executable = require(next(filter(None, map(shutil.which, names)), None), "Chromium")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=15_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=_QUIET + _LEAN)
        # Playwright leaves its event loop marked as running, and Django's ORM refuses to work
        # beside one. So the mark is set only while a test has the browser.
        loop = asyncio.get_running_loop()
        asyncio._set_running_loop(None)
        yield browser, loop
        asyncio._set_running_loop(loop)
        browser.close()


@pytest.fixture
def console():
    return Console()


@pytest.fixture
def new_page(request, _chromium, console, new_server):
    """Opens a page as a new visitor. `page.context.new_page()` is a second tab.

    Depends on `new_server` so that pages close before their servers vanish.
    """
    browser, loop = _chromium
    asyncio._set_running_loop(loop)
    contexts = []

    def open_page(width=1280, height=900, **options):
        context = browser.new_context(viewport={"width": width, "height": height}, **options)
        contexts.append(context)
        console.watch(context)
        if "assert_accessible" in request.fixturenames:
            # Sent once, and run only where it is needed. Sending it to each page costs far more.
            context.add_init_script(f"window.loadAxe = function () {{{_axe_script()}\n}}")
        return context.new_page()

    yield open_page
    try:
        for context in contexts:
            context.close()
    finally:
        asyncio._set_running_loop(None)
    if errors := console.unexpected():
        pytest.fail("\n".join(["The browser's console shows errors:", *errors]), pytrace=False)


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def assert_accessible():
    """Asserts that axe-core has no serious or critical finding on a page."""

    def check(page):
        if not page.evaluate("window.axe || window.loadAxe?.(); 'axe' in window"):
            page.evaluate(_axe_script())
        findings = page.evaluate(_SERIOUS_FINDINGS)
        assert not findings, "\n".join([page.url, *findings])

    return check


def _axe_script():
    from axe_playwright_python.base import AXE_SCRIPT

    return AXE_SCRIPT


def log_in_to_admin(page, server):
    password = server.create_user("ada", superuser=True)
    page.goto(f"{server.url}/admin/login/")
    page.fill("#id_username", "ada")
    page.fill("#id_password", password)
    page.keyboard.press("Enter")
    page.wait_for_url("**/admin/")
