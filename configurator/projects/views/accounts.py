"""Logging in and passwords: Django's views, with this site's addresses and limits."""

from typing import Any
from urllib.parse import urlsplit

from django.contrib.auth import views
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpResponse
from django.urls import reverse, reverse_lazy
from django.utils.translation import gettext_lazy as _

from configurator.hosting.limits import rate_limited
from configurator.hosting.links import absolute_url
from configurator.hosting.logins import login_limit
from configurator.projects.access import is_sales
from configurator.projects.mails import ResetForm


class _Login(views.LoginView):
    template_name = "registration/log_in.html"

    def get_default_redirect_url(self) -> str:
        if is_sales(self.request):
            return reverse("projects:project_list")
        return reverse("admin:index") if self.request.user.is_staff else "/"


class _Change(SuccessMessageMixin, views.PasswordChangeView):  # type: ignore[type-arg]
    template_name = "registration/account.html"
    success_url = reverse_lazy("projects:account")
    success_message = _("Your password is changed.")


class _Reset(SuccessMessageMixin, views.PasswordResetView):  # type: ignore[type-arg]
    form_class = ResetForm
    template_name = "registration/reset.html"
    email_template_name = "registration/reset_mail.txt"
    subject_template_name = "registration/reset_subject.txt"
    success_url = reverse_lazy("projects:login")
    success_message = _("If an account has that address, a mail with a link is on its way.")

    def form_valid(self, form: Any) -> HttpResponse:
        site = urlsplit(absolute_url(self.request, "/"))
        self.extra_email_context = {"protocol": site.scheme, "domain": site.netloc}
        return super().form_valid(form)


class _Confirm(SuccessMessageMixin, views.PasswordResetConfirmView):  # type: ignore[type-arg]
    template_name = "registration/new_password.html"
    success_url = reverse_lazy("projects:login")
    success_message = _("Your password is set. Log in with it.")


# The template names differ from Django's, which the admin's own pages use.
login = login_limit(_Login.as_view())
logout = views.LogoutView.as_view()
account = rate_limited("password", per_hour=30)(_Change.as_view())
reset = rate_limited("reset", per_hour=10)(_Reset.as_view())
new_password = rate_limited("password", per_hour=30)(_Confirm.as_view())
