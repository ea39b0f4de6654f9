from django.urls import URLPattern, path

from configurator.projects.views import (
    access,
    accounts,
    corrections,
    erasing,
    exports,
    inbox,
    machines,
    projects,
    quoting,
    receipt,
    replying,
    revisions,
    saved_sizing,
    saving,
)
from configurator.projects.views.access import OpenedView

_READING: dict[str, OpenedView] = {
    "": saved_sizing.show,
    "download": exports.sizing_file,
    "pdf": exports.sizing_pdf,
    "copy": saved_sizing.copy,
}
_CHANGING: dict[str, OpenedView] = {
    **_READING,
    "edit": saved_sizing.edit,
    "details": saved_sizing.details,
    "share": saved_sizing.share,
    "revoke": saved_sizing.revoke,
    "delete": saved_sizing.delete,
    "revisions": revisions.history,
    "name": revisions.name,
    "recalculate": revisions.recalculate,
}
_WAYS_IN = [
    ("shared", "v/<slug:token>/", access.by_shared_link, _READING),
    (
        "private",
        "p/<slug:token>/",
        access.by_private_link,
        _CHANGING | {"quote": quoting.from_saved},
    ),
    (
        "axis",
        "axes/<int:axis_id>/",
        access.by_project,
        _CHANGING | {"duplicate": saved_sizing.duplicate},
    ),
]
_DRAFT, _DRIVE = "s/<str:token>/", "s/<str:token>/drives/<str:key>/"
_PROJECT, _REQUEST = "projects/<int:project_id>/", "inbox/<int:request_id>/"
_MACHINE = "p/<slug:token>/machine/"
_MACHINE_AXIS = f"{_MACHINE}axes/<int:machine_axis_id>/"
_RECEIPT, _REPLY = "p/<slug:token>/receipt/", "replies/<int:number>/"

app_name = "projects"
urlpatterns: list[URLPattern] = [
    *(
        path(f"{base}{action}/", opening(view), name=f"{way}_{action}")
        if action
        else path(base, opening(view), name=way)
        for way, base, opening, views in _WAYS_IN
        for action, view in views.items()
    ),
    path(_RECEIPT, receipt.receipt, name="receipt"),
    path(f"{_RECEIPT}pdf/", receipt.report, name="receipt_report"),
    path(f"{_RECEIPT}{_REPLY}pdf/", receipt.reply_pdf, name="receipt_pdf"),
    path(f"{_RECEIPT}{_REPLY}accept/", receipt.respond, {"accepts": True}, name="receipt_accept"),
    path(f"{_RECEIPT}{_REPLY}ask/", receipt.respond, {"accepts": False}, name="receipt_ask"),
    path(f"{_DRAFT}save/", saving.save, name="save"),
    path(f"{_DRAFT}question/", quoting.from_draft, name="question"),
    path(f"{_DRAFT}download/", exports.draft_file, name="download"),
    path(f"{_DRIVE}save/", saving.save, name="save_drive"),
    path(f"{_DRIVE}quote/", quoting.from_draft, name="quote"),
    path(f"{_DRIVE}download/", exports.draft_file, name="download_drive"),
    path("quote/drives/<str:key>/", quoting.unchecked, name="quote_unchecked"),
    path(f"{_DRAFT}axes/show/", machines.back_to_machine, name="back_to_machine"),
    path(f"{_DRAFT}axes/add/", machines.add, name="add_axis"),
    path(f"{_DRIVE}axes/add/", machines.add, name="add_drive"),
    path(_MACHINE, machines.show, name="machine"),
    path(f"{_MACHINE}add/", machines.another_axis, name="machine_add"),
    path(f"{_MACHINE}name/", machines.rename, name="machine_name"),
    path(f"{_MACHINE}pdf/", machines.pdf, name="machine_pdf"),
    path(f"{_MACHINE}quote/", machines.quote, name="machine_quote"),
    path(f"{_MACHINE}delete/", machines.delete, name="machine_delete"),
    path(_MACHINE_AXIS, machines.axis_options, name="machine_axis"),
    path(f"{_MACHINE_AXIS}edit/", machines.edit_axis, name="machine_axis_edit"),
    path(f"{_MACHINE_AXIS}remove/", machines.remove_axis, name="machine_axis_remove"),
    path("open/", saving.load, name="load"),
    path("open/forget/", saving.forget, name="forget"),
    path("projects/", projects.project_list, name="project_list"),
    path("projects/new/", projects.new, name="project_new"),
    path(_PROJECT, projects.show, name="project"),
    path(f"{_PROJECT}edit/", projects.edit, name="project_edit"),
    path(f"{_PROJECT}add-axis/", projects.add_axis, name="project_add_axis"),
    path(f"{_PROJECT}duplicate/", projects.duplicate, name="project_duplicate"),
    path(f"{_PROJECT}archive/", projects.archive, {"archived": True}, name="project_archive"),
    path(f"{_PROJECT}restore/", projects.archive, {"archived": False}, name="project_restore"),
    path(f"{_PROJECT}pdf/", exports.project_pdf, name="project_pdf"),
    path(f"{_PROJECT}order-list.<slug:kind>", exports.project_orders, name="project_orders"),
    path("projects/changed-verdicts/", corrections.changed_verdicts, name="changed_verdicts"),
    path("inbox/", inbox.inbox, name="inbox"),
    path(_REQUEST, inbox.show, name="request"),
    path(f"{_REQUEST}handle/", inbox.handle, name="request_handle"),
    path(f"{_REQUEST}note/", inbox.add_note, name="request_note"),
    path(f"{_REQUEST}project/", inbox.make_project, name="request_project"),
    path(f"{_REQUEST}join/", inbox.join_project, name="request_join"),
    path(f"{_REQUEST}reply/", replying.write, name="request_reply"),
    path(f"{_REQUEST}{_REPLY}pdf/", replying.reply_pdf, name="request_reply_pdf"),
    path(f"{_REQUEST}{_REPLY}mail/", replying.mail_again, name="request_reply_mail"),
    path(f"{_REQUEST}copy/", inbox.copy, name="request_copy"),
    path(f"{_REQUEST}mail/", inbox.mail_again, name="request_mail"),
    path(f"{_REQUEST}download/", exports.request_file, name="request_download"),
    path(f"{_REQUEST}pdf/", exports.request_pdf, name="request_pdf"),
    path("customers/erase/", erasing.erase, name="erase"),
    path("account/", accounts.account, name="account"),
    path("account/login/", accounts.login, name="login"),
    path("account/logout/", accounts.logout, name="logout"),
    path("account/reset/", accounts.reset, name="reset"),
    path("account/reset/<uidb64>/<token>/", accounts.new_password, name="new_password"),
]
